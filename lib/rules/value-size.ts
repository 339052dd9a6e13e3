/** The size of Magento's column. */
const MAX_VALUE_BYTES = 65_535;

/** Why a value is too large to be stored, if it is. */
export function sizeFault(value: string): string | undefined {
  // No UTF-16 unit takes more than three bytes.
  if (value.length * 3 <= MAX_VALUE_BYTES) return undefined;
  const bytes = new TextEncoder().encode(value).length;
  if (bytes <= MAX_VALUE_BYTES) return undefined;
  return `The value takes ${bytes.toLocaleString('en')} bytes when stored; the limit is 65,535.`;
}
