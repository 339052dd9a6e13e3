export type { Failure, Outcome } from './outcome.ts';
export { isRefusal, messageOf, type Problem, Refusal, type RefusalCode, refuse } from './refusal.ts';
