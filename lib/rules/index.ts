export { type CellFailure, cellText, checkRows } from './check-rows.ts';
export { type Condition, conditionHolds } from './condition.ts';
export { numberOf } from './number-rules.ts';
export { fillPlaceholders } from './placeholders.ts';
export { type Cell, isListOfRows, parseRows, type Row, stringifyRows } from './rows.ts';
export type { Rule, RuleContext } from './rule.ts';
export { isSetFlag, splitList } from './stored-text.ts';
export { type Unserialized, unserialize } from './unserialize.ts';
export { type Failure, isKnownRule, isRequired, validate } from './validate.ts';
