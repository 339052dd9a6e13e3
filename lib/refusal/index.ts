export type { Failure, Outcome } from './outcome.ts';
export { invalidInput, isRefusal, messageOf, type Problem, Refusal, type RefusalCode, refuse } from './refusal.ts';
