import type { Actor } from '../../access/index.ts';
import { commit, type Shop, type Target, valueFault } from '../../config/index.ts';
import { type Rewrapped, rewrap } from '../rewrap.ts';
import { type Holder, isOutdated, secrecyOf } from './holder.ts';

const BATCH = 200;

function rewrapRow({ keys, snapshot }: Shop, { path, scope }: Target): Rewrapped {
  return rewrap(keys, snapshot.row(path, scope)?.value ?? '', secrecyOf(snapshot.schema, path));
}

export function rowHolders(shop: Shop): (Holder & Target)[] {
  const { rows, stores } = shop.snapshot;
  return [...rows].flatMap(([path, byScope]) =>
    [...byScope.keys()].flatMap((scope) => {
      const { uses } = rewrapRow(shop, { path, scope });
      return uses.length > 0
        ? { kind: 'value', place: `${path} at ${stores.describe(scope).name}`, uses, path, scope }
        : [];
    }),
  );
}

/** In small revisions, so that saves get their turn and other processes follow. */
export async function rewriteRows(shop: Shop, actor: Actor): Promise<void> {
  const outdated = rowHolders(shop).filter(isOutdated);
  for (let start = 0; start < outdated.length; start += BATCH) {
    await commit(shop, actor, () => ({
      kind: 'keys',
      note: `Re-encrypted under key ${shop.keys.newest}`,
      // Each is read again under the lock, since it may have been saved or removed meanwhile.
      writes: outdated.slice(start, start + BATCH).flatMap(({ path, scope }) => {
        const now = rewrapRow(shop, { path, scope });
        return isOutdated(now) && !valueFault(now.text) ? { path, scope, value: now.text } : [];
      }),
    }));
  }
}
