/** What `storescope/rules` gives. The index has more, for the rest of lib/, and that may change. */
export { cellText } from './check-rows.ts';
export { type Condition, conditionHolds } from './condition.ts';
export { type Cell, parseRows, type Row, stringifyRows } from './rows.ts';
export type { Rule, RuleContext } from './rule.ts';
export { isSetFlag, splitList } from './stored-text.ts';
export { type Failure, validate } from './validate.ts';
