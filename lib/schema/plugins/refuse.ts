import { Refusal } from '../../refusal/index.ts';

/** Turns a value down. The message stands at the field, so it should say what to enter. */
export function refuse(message: string): never {
  throw new Refusal('invalid', message);
}
