/** Asked for beside a source of order statuses: a group of options for each state, and one without a name for all. */
export const STATUSES_BY_STATE = 'storescope/statuses-by-state';
