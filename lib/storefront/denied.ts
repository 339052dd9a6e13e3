/** The answer to a request for a store view outside the run mode. It does not tell whether that view exists. */
export const DENIED = {
  status: 401,
  type: 'text/plain; charset=utf-8',
  text: 'That store is not available here.\n',
} as const;
