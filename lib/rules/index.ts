export { type Condition, conditionHolds } from './condition.ts';
export { isSetFlag, splitList } from './stored-text.ts';
