import { itemsOf, type Level } from './levels.ts';
import type { Stores } from './store-tree.ts';

const WHEN_NOTHING_IS_LEFT: Readonly<Record<Level, string>> = {
  website: 'website',
  group: 'store_group',
  view: 'store_view',
};

/** Leaves room for a number within the 32 characters of a code. */
const MAX_STEM = 27;

/** A free code made from a name, as Magento makes one for a group, except that `é` gives `e`. */
export function codeFromName(stores: Stores, level: Level, name: string): string {
  const cleaned = name
    .normalize('NFKD')
    .trim()
    .toLowerCase()
    .replace(level === 'group' ? /\s+/g : /[\s-]+/g, '_')
    .replace(/[^\w-]/g, '')
    .replace(/^[^a-z]+/, '');
  const stem = cleaned.slice(0, MAX_STEM) || WHEN_NOTHING_IS_LEFT[level];
  const taken = new Set(['admin', ...itemsOf(stores, level).map(({ code }) => code.toLowerCase())]);
  let code = stem;
  for (let number = 2; taken.has(code); number++) code = `${stem}${number}`;
  return code;
}
