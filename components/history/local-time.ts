/** A moment as a `datetime-local` input spells it, in the browser's zone; empty for text that is no moment. */
export function toLocalInput(moment: string | undefined): string {
  const time = new Date(moment ?? Number.NaN);
  return new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toJSON()?.slice(0, 19) ?? '';
}

export function fromLocalInput(text: string): string | undefined {
  return new Date(text).toJSON() ?? undefined;
}
