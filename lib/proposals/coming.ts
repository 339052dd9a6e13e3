import type { Actor } from '../access/index.ts';
import { canAccessPath, type Shop } from '../config/index.ts';
import { describeChanges, type ScopeView, type ShownValue } from '../form/index.ts';
import type { TypeID } from '../scope/index.ts';
import { type ComingChange, isSame, readComing } from './changes.ts';
import { keptFor } from './kept.ts';
import { timeInZone } from './times.ts';

/** A field's "changes on Friday to …". */
export interface ComingValue {
  /** The storage path. */
  readonly path: string;
  readonly proposal: number;
  readonly kind: 'start' | 'end';
  /** ISO 8601, and the same in words, in its zone. */
  readonly at: string;
  readonly when: string;
  readonly zone: string;
  /** The scope whose row changes: the one asked about, or one that it inherits from. */
  readonly scope: ScopeView;
  /** Undefined: the row is removed, and the scope inherits again. */
  readonly value: ShownValue;
  /** As things are, the schedule could not land. */
  readonly isAtRisk: boolean;
}

const MOST_PER_PATH = 4;

async function comingByPath(shop: Shop): Promise<Map<string, ComingChange[]>> {
  const byPath = new Map<string, ComingChange[]>();
  for (const change of [...(await readComing(shop, '1 = 1')).values()].flat()) {
    const changes = byPath.get(change.path) ?? [];
    byPath.set(change.path, changes);
    changes.push(change);
  }
  return byPath;
}

/** What is scheduled for these storage paths as one scope sees them, soonest first for each. From memory, as a rule. */
export async function comingValues(
  given: Shop,
  actor: Actor,
  scope: TypeID,
  paths: Iterable<string>,
): Promise<ComingValue[]> {
  const shop = given.live ?? given;
  if (shop.proposalRevision === 0) return [];
  const { snapshot } = shop;
  const byPath = await keptFor(shop, 'coming', () => comingByPath(shop));
  const chain = snapshot.stores.chain(scope);
  const values: ComingValue[] = [];

  for (const path of new Set(paths)) {
    const changes = byPath.get(path);
    if (!changes || !canAccessPath(snapshot, actor, path, 'read')) continue;
    const nearest = chain.findIndex((link) => snapshot.own(path, link));
    const inherited = nearest < 0 ? chain : chain.slice(0, nearest + 1);
    const events = changes
      .filter((change) => inherited.includes(change.scope))
      .flatMap((change) => {
        const { state, startsAt, endsAt } = change.proposal;
        const willEnd = state === 'scheduled' || isSame(shop, change.after, snapshot.row(path, change.scope)?.value);
        return [
          ...(endsAt && willEnd ? [{ change, kind: 'end' as const, at: endsAt, after: change.before }] : []),
          ...(startsAt && state === 'scheduled'
            ? [{ change, kind: 'start' as const, at: startsAt, after: change.after }]
            : []),
        ];
      })
      .sort((one, other) => one.at.localeCompare(other.at) || one.kind.localeCompare(other.kind))
      // An end at which the next one starts shows nobody its value.
      .filter(
        ({ kind, at, change }, index, all) =>
          kind === 'start' || all[index + 1]?.at !== at || all[index + 1]?.change.scope !== change.scope,
      );

    for (const { change, kind, at, after } of events.slice(0, MOST_PER_PATH)) {
      const [view] = await describeChanges(shop, actor, [{ path, scope: change.scope, before: undefined, after }]);
      const { id, zone, trouble } = change.proposal;
      if (view)
        values.push({
          path,
          proposal: id,
          kind,
          at,
          when: timeInZone(at, zone),
          zone: zone ?? 'UTC',
          scope: view.scope,
          value: view.after,
          isAtRisk: trouble !== null,
        });
    }
  }
  return values;
}
