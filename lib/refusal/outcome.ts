import type { Problem, RefusalCode } from './refusal.ts';

/** A result or a refusal as plain data, which can cross to the browser. */
export type Outcome<Value> = { readonly ok: true; readonly value: Value } | Failure;

export interface Failure {
  readonly ok: false;
  readonly code: RefusalCode;
  readonly message: string;
  readonly problems: readonly Problem[];
}
