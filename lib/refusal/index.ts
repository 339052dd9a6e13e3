export type { Failure, Outcome } from './outcome.ts';
export { isRefusal, messageOf, type Problem, Refusal, type RefusalCode } from './refusal.ts';
