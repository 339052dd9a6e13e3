import { Refusal } from '../refusal/index.ts';
import { LEVEL_NAMES, type Level } from './check-stores.ts';

export function findStore<Item extends { code: string }>(items: readonly Item[], level: Level, code: string): Item {
  const found = items.find((item) => item.code.toLowerCase() === code.toLowerCase());
  if (!found) throw new Refusal('not-found', `There is no ${LEVEL_NAMES[level]} with the code "${code}".`);
  return found;
}
