export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** A negative duration gives a time in the past. */
export function fromNow(duration: number): Date {
  return new Date(Date.now() + duration);
}
