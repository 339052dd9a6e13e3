/** What a variable's word for on or off means; undefined for any other text. */
export function onOrOff(text: string): boolean | undefined {
  if (/^(on|1|true|yes)$/i.test(text)) return true;
  return /^(off|0|false|no)$/i.test(text) ? false : undefined;
}
