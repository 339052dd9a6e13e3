import type { Place } from '../../declarations.ts';
import type { Reading } from '../reading.ts';

export interface Sequenced {
  readonly name: string;
  /** The modules that it asks to come after. */
  readonly after: readonly string[];
  readonly place: Place;
}

/** All that each module must come after, directly or not. Reports those that must come after themselves. */
export function transitiveNeeds(modules: readonly Sequenced[], reading: Reading): Map<string, Set<string>> {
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
