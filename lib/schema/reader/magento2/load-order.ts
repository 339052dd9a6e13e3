import type { Place } from '../../declarations.ts';
import type { Reading } from '../reading.ts';

export interface Sequenced {
  readonly name: string;
  /** The modules that it asks to come after. */
  readonly after: readonly string[];
  readonly place: Place;
}

/** Magento's own swaps. A stable topological sort would be simpler, and would let other modules win a merge. */
export function loadOrder<T extends Sequenced>(modules: readonly T[], reading: Reading): T[] {
  const needs = transitiveNeeds(modules, reading);
  const isCore = ({ name }: T): number => Number(name.includes('Magento_'));
  const order = modules.toSorted((a, b) => isCore(b) - isCore(a) || (a.name < b.name ? -1 : 1));
  for (let i = 0; i < order.length; i++) {
    for (let j = i + 1; j < order.length; j++) {
      const [early, late] = [order[i], order[j]];
      if (early && late && needs.get(early.name)?.has(late.name)) [order[i], order[j]] = [late, early];
    }
  }
  return order;
}

function transitiveNeeds(modules: readonly Sequenced[], reading: Reading): Map<string, Set<string>> {
  const direct = new Map(modules.map(({ name, after }) => [name, after]));
  const needs = new Map<string, Set<string>>();
  for (const { name, after, place } of modules) {
    const reached = reachedFrom(after, direct);
    if (reached.has(name)) {
      const through = after.filter((other) => reachedFrom([other], direct).has(name));
      const message = `${name} must load after itself, by way of ${through.join(' and ')}.`;
      reading.error(place, 'module-cycle', message, 'Remove one of the entries that form the circle.');
    }
    needs.set(name, reached);
  }
  return needs;
}

function reachedFrom(start: readonly string[], direct: ReadonlyMap<string, readonly string[]>): Set<string> {
  const reached = new Set(start);
  for (const name of reached) for (const next of direct.get(name) ?? []) reached.add(next);
  return reached;
}
