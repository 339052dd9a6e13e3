import { listStores, type ShopState, type Snapshot } from '../../config/index.ts';
import type { Step } from './steps.ts';
import { entryReader, scopeFields, snapshotDocument, type Viewer } from './viewer.ts';

export const OPENING = Buffer.from('retry: 1000\n\n');
export const HEARTBEAT = Buffer.from(':\n\n');

function frame(head: string, data: object): Buffer {
  return Buffer.from(`${head}\ndata: ${JSON.stringify(data)}\n\n`);
}

function lockText({ locks }: Snapshot): string {
  return JSON.stringify([...locks.byPath].map(([path, byScope]) => [path, [...byScope.values()]]));
}

function changesIn({ before, after, paths, within }: Step, keys: ShopState['keys'], viewer: Viewer): object[] {
  const [entriesBefore, entriesAfter] = [
    entryReader({ snapshot: before, keys }, viewer, within),
    entryReader({ snapshot: after, keys }, viewer, within),
  ];
  return paths.flatMap((path) => {
    const [old, now] = [entriesBefore(path), entriesAfter(path)];
    const set = [...now].filter(
      ([scope, { value, stored }]) => old.get(scope)?.value !== value || old.get(scope)?.stored !== stored,
    );
    return [
      ...set.map(([scope, { value }]) => ({ path, ...scopeFields(after, scope), value })),
      ...[...old.keys()].filter((scope) => !now.has(scope)).map((scope) => ({ path, ...scopeFields(before, scope) })),
    ];
  });
}

/** Every revision is sent, even with nothing in it for this viewer, so that a gap always means a loss. */
export function stepFrame(step: Step, keys: ShopState['keys'], viewer: Viewer): Buffer {
  const { before, after, storesChanged } = step;
  const changed = [
    storesChanged && 'stores',
    before.locks !== after.locks && lockText(before) !== lockText(after) && 'locks',
    before.schema !== after.schema && 'schema',
  ].filter(Boolean);
  return frame(after.revision === before.revision ? 'event: refresh' : `id: ${after.revision}`, {
    revision: after.revision,
    changes: changesIn(step, keys, viewer),
    ...(changed.length > 0 && { changed }),
    ...(storesChanged && { stores: listStores(after, viewer.actor) }),
  });
}

/** Says that the revisions up to this one cannot be given: the follower must read its values again. */
export function resetFrame({ revision }: Snapshot): Buffer {
  return frame(`event: reset\nid: ${revision}`, { revision });
}

export function snapshotFrame(state: ShopState, viewer: Viewer): Buffer {
  return frame(`event: snapshot\nid: ${state.snapshot.revision}`, snapshotDocument(state, viewer));
}
