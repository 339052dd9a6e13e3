import { type Database, openDatabase } from '../../db/index.ts';
import { loadSchema, type Schema } from '../../schema/index.ts';
import type { KeyRing } from '../../secrets/index.ts';
import { Snapshot } from '../read/snapshot.ts';
import { catchUp } from './catch-up.ts';
import { publishKeyMark, sharedMarkOf } from './key-mark.ts';
import type { Revision } from './revisions.ts';
import type { Settings } from './settings.ts';
import { fileSignature, readSurroundings } from './surroundings.ts';

export interface ShopChange {
  readonly snapshot: Snapshot;
  readonly previous: Snapshot;
  /** The revisions between the two, oldest first; undefined when there were too many changes to hold. */
  readonly revisions: readonly Revision[] | undefined;
}

/** One process's hold on a shop: the database, and the newest snapshot and keys that it knows. */
export interface Shop {
  readonly settings: Settings;
  readonly db: Database;
  readonly snapshot: Snapshot;
  readonly keys: KeyRing;
  /** Rises with every change of users, roles or tokens. */
  readonly accessRevision: number;
  /** Catches up with the database, the locked files and the key ring; with a schema, takes that as well. */
  refresh(schema?: Schema): Promise<void>;
  /** Keeps catching up until the shop is closed. After a fault the last good snapshot stays in use. */
  follow(onFault: (error: unknown) => void): void;
  /** Called after each change of the snapshot or of access. Gives the function that ends the calls. */
  subscribe(listener: (change: ShopChange) => void): () => void;
  close(): Promise<void>;
}

/** All that a read needs; the snapshot need not be the newest. */
export type ShopState = Pick<Shop, 'snapshot' | 'keys'>;

const FILE_POLL_MS = 250;

export function schemaOf({ moduleRoots, dataDir, secretPaths }: Settings): Promise<Schema> {
  return loadSchema({ roots: moduleRoots, dataDir, secretPaths });
}

export async function openShop(settings: Settings): Promise<Shop> {
  const db = await openDatabase(settings);
  try {
    return await shopOn(db, settings);
  } catch (error) {
    await db.close();
    throw error;
  }
}

async function shopOn(db: Database, settings: Settings): Promise<Shop> {
  const [first, firstSchema] = [await db.reading(catchUp), await schemaOf(settings)];
  let around = await readSurroundings(settings, firstSchema, first.stores, sharedMarkOf(db, first));
  let publishing = publishKeyMark(db, around.keys, first);
  await publishing;
  let snapshot = new Snapshot({ ...first, schema: firstSchema, locks: around.locks, surroundings: around.digest });
  let accessRevision = first.accessRevision;
  const signature = (): string => fileSignature(settings, around.keys.origin.file);
  let signatureRead = signature();

  const listeners = new Set<(change: ShopChange) => void>();
  let report = (error: unknown): void => {
    throw error;
  };

  async function update(schema: Schema): Promise<void> {
    const previous = snapshot;
    const stored = await db.reading((query) => catchUp(query, previous));
    const signatureNow = signature();
    const sharedMark = sharedMarkOf(db, stored);
    const isRingInDoubt = around.keys.isAtOddsWith(sharedMark) !== Boolean(around.keys.mismatch);
    if (
      isRingInDoubt ||
      signatureNow !== signatureRead ||
      stored.stores !== previous.stores ||
      schema !== previous.schema
    ) {
      try {
        around = await readSurroundings(settings, schema, stored.stores, sharedMark);
        // Not awaited: a commit catches up while it holds the lock that this write needs.
        publishing = publishKeyMark(db, around.keys, stored);
      } catch (error) {
        report(error);
      }
      signatureRead = signatureNow;
    }
    if (stored.revision !== previous.revision || around.locks !== previous.locks) {
      snapshot = new Snapshot({ ...stored, schema, locks: around.locks, surroundings: around.digest });
    } else if (stored.accessRevision === accessRevision) return;
    accessRevision = stored.accessRevision;
    for (const listener of listeners) listener({ snapshot, previous, revisions: stored.revisions });
  }

  // Updates take turns, and the callers that wait for the next one share it.
  let running: Promise<unknown> = Promise.resolve();
  let waiting: Promise<void> | undefined;
  let nextSchema = firstSchema;
  function refresh(schema = nextSchema): Promise<void> {
    nextSchema = schema;
    if (!waiting) {
      waiting = running.then(() => {
        waiting = undefined;
        return update(nextSchema);
      });
      running = waiting.catch(() => {});
    }
    return waiting;
  }

  let timer: NodeJS.Timeout | undefined;
  let closed = false;
  return {
    settings,
    db,
    get snapshot() {
      return snapshot;
    },
    get keys() {
      return around.keys;
    },
    get accessRevision() {
      return accessRevision;
    },
    refresh,
    follow(onFault) {
      report = onFault;
      const catchUpSoon = (): void => void (closed || refresh().catch(onFault));
      db.onChange(catchUpSoon);
      timer = setInterval(() => signature() === signatureRead || catchUpSoon(), FILE_POLL_MS).unref();
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    async close() {
      closed = true;
      clearInterval(timer);
      await running;
      await publishing;
      await db.close();
    },
  };
}
