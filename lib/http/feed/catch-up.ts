import { setImmediate as nextTurn } from 'node:timers/promises';
import { readToReplay, type Shop, type Snapshot } from '../../config/index.ts';
import { resetFrame, snapshotFrame, stepFrame } from './frames.ts';
import { stepsTo } from './steps.ts';
import type { Viewer } from './viewer.ts';

const MAX_REPLAY = { revisions: 5000, changes: 50_000, bytes: 32 * 1024 * 1024 };
const MAX_KEPT = 8;

function kept<Made>(store: Map<string, Made>, key: string, make: () => Made): Made {
  const made = store.get(key) ?? make();
  if (!store.has(key) && store.size >= MAX_KEPT) store.clear();
  store.set(key, made);
  return made;
}

/** What brings a follower to one snapshot. It is kept, since after a restart all followers ask for the same. */
export class CatchUp {
  readonly revision: number;
  readonly #shop: Shop;
  readonly #snapshot: Snapshot;
  readonly #replays = new Map<string, Promise<Buffer>>();
  readonly #snapshots = new Map<string, Buffer>();

  constructor(shop: Shop, snapshot: Snapshot) {
    this.revision = snapshot.revision;
    this.#shop = shop;
    this.#snapshot = snapshot;
  }

  snapshotFor(viewer: Viewer): Buffer {
    return kept(this.#snapshots, viewer.key, () =>
      snapshotFrame({ snapshot: this.#snapshot, keys: this.#shop.keys }, viewer),
    );
  }

  /** The events after a revision, from history; a reset when they are too many, or the revision lies ahead. */
  eventsAfter(revision: number, viewer: Viewer): Promise<Buffer> {
    const key = `${revision} ${viewer.key}`;
    const events = kept(this.#replays, key, () => this.#replay(revision, viewer));
    events.catch(() => this.#replays.delete(key));
    return events;
  }

  async #replay(after: number, viewer: Viewer): Promise<Buffer> {
    const count = this.revision - after;
    if (count < 0 || count > MAX_REPLAY.revisions) return resetFrame(this.#snapshot);
    const revisions = await this.#shop.db.reading((query) =>
      readToReplay(query, after, this.revision, MAX_REPLAY.changes),
    );
    if (revisions?.length !== count) return resetFrame(this.#snapshot);

    const frames: Buffer[] = [];
    let bytes = 0;
    for (const step of stepsTo(this.#snapshot, revisions)) {
      const frame = stepFrame(step, this.#shop.keys, viewer);
      frames.push(frame);
      bytes += frame.length;
      if (bytes > MAX_REPLAY.bytes) return resetFrame(this.#snapshot);
      // One follower's long absence must not hold up the reads of others.
      await nextTurn();
    }
    return Buffer.concat(frames);
  }
}
