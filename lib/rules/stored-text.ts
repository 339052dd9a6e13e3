/** The items of a multiselect's value. An empty value has none. */
export function splitList(value: string | null | undefined): string[] {
  return value ? value.split(',') : [];
}

/** PHP's idea of true, which Magento applies to flags: any text but the empty one and "0". */
export function isSetFlag(value: string | null | undefined): boolean {
  return Boolean(value) && value !== '0';
}
