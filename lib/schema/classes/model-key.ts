/** One key for every way to write a class: PHP ignores case, and a Magento 1 class is the same as its alias. */
export function modelKey(name: string): string {
  return name
    .trim()
    .toLowerCase()
    .replace(/^\\/, '')
    .replace(/::tooptionarray$/, '')
    .replace(/\\proxy$/, '')
    .replace(/^mage_([a-z0-9]+)_(?:model|block)_/, '$1/');
}

/** The last part of a class name or alias, without a `::method`. */
export function shortName(name: string): string {
  return (
    name
      .trim()
      .replace(/::.*/s, '')
      .split(/[\\/_]/)
      .at(-1) ?? ''
  );
}
