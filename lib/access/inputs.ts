import { invalidInput, Refusal } from '../refusal/index.ts';
import { onOrOff } from '../text/index.ts';
import type { Environment } from './context.ts';

const MAX_EMAIL_LENGTH = 254;
const MAX_NAME_LENGTH = 100;
const EMAIL = /^[^\s@\p{C}]+@[^\s@\p{C}]+$/u;

/** Checks an email address, and gives it in the one spelling under which it is stored and looked up. */
export function checkEmail(typed: string): string {
  const email = typed.trim().toLowerCase().normalize('NFC');
  if (email.length <= MAX_EMAIL_LENGTH && EMAIL.test(email)) return email;
  throw invalidInput(
    'email',
    `Enter an email address like ada@example.com, of at most ${MAX_EMAIL_LENGTH} characters.`,
  );
}

export function checkName(typed: string): string {
  const name = typed.trim();
  if (name !== '' && name.length <= MAX_NAME_LENGTH && !/[\p{Cc}\p{Cs}]/u.test(name)) return name;
  throw invalidInput('name', `Enter a name of 1 to ${MAX_NAME_LENGTH} characters, on one line.`);
}

/** Whether a number can be the id of a row; PostgreSQL fails a query with any other. */
export function isRowId(id: number): boolean {
  return Number.isInteger(id) && id > 0 && id < 2 ** 31;
}

/**
 * Reads an on/off variable; undefined when it is not set. A misspelt value is refused, since a guess might let somebody
 * in.
 */
export function switchOf(environment: Environment, variable: string): boolean | undefined {
  const value = environment[variable]?.trim();
  if (!value) return undefined;
  const isOn = onOrOff(value);
  if (isOn !== undefined) return isOn;
  throw new Refusal('invalid', `${variable} must be "on" or "off", not "${value}".`);
}
