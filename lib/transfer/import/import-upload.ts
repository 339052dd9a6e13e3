import { setFlagsFromString } from 'node:v8';
import type { Actor } from '../../access/index.ts';
import type { Shop } from '../../config/index.ts';
import { type ChangeView, describeChanges, describeStoreChange } from '../../form/index.ts';
import { Refusal } from '../../refusal/index.ts';
import { Room, type Skipped, type ValueFile } from '../../value-files/index.ts';
import { type ImportOptions, importFiles } from './import-files.ts';
import { requireImporter } from './plan-import.ts';
import { readSource } from './read-source.ts';

/** Files sent one after the other in one body, so that none has to be held or written to disk. */
export interface Upload {
  readonly files: readonly { readonly name: string; readonly size: number }[];
  readonly body: AsyncIterable<Uint8Array>;
}

/** The first of a list that may be very long. */
export interface Excerpt<Item> {
  readonly items: readonly Item[];
  readonly count: number;
}

export interface ImportView {
  readonly revision: number;
  readonly added: Excerpt<ChangeView>;
  readonly changed: Excerpt<ChangeView>;
  readonly removed: Excerpt<ChangeView>;
  readonly stores: Excerpt<string>;
  /** The titles of the shop's lists that change. */
  readonly lists: Excerpt<string>;
  readonly skipped: Excerpt<Skipped>;
  readonly warnings: Excerpt<Skipped>;
  readonly unchanged: number;
}

const MAX_LISTED = 500;

async function readUpload({ snapshot: { schema } }: Shop, { files, body }: Upload): Promise<ValueFile[]> {
  const chunks = body[Symbol.asyncIterator]();
  let held: Uint8Array = new Uint8Array();
  async function* next(name: string, size: number): AsyncGenerator<Uint8Array> {
    for (let left = size; left > 0; ) {
      if (held.length === 0) {
        const chunk = await chunks.next();
        if (chunk.done) throw new Refusal('invalid', `${name} did not arrive whole. Send it again.`);
        held = chunk.value;
      }
      const piece = held.subarray(0, left);
      held = held.subarray(piece.length);
      left -= piece.length;
      yield piece;
    }
  }

  const read: ValueFile[] = [];
  const room = new Room();
  // No variables: an uploaded file must not be able to copy the server's into a setting.
  for (const { name, size } of files)
    read.push(await readSource(next(name, size), { file: name, schema, environment: {} }, room));
  return read;
}

/** Left alone, V8 lets garbage grow to several times what is live, which doubles a server's memory in a large import. */
async function collectingEarly<Result>(work: () => Promise<Result>): Promise<Result> {
  setFlagsFromString('--heap-growing-percent=20');
  try {
    return await work();
  } finally {
    setFlagsFromString('--heap-growing-percent=0');
  }
}

export async function importUpload(
  shop: Shop,
  actor: Actor,
  upload: Upload,
  options: ImportOptions,
): Promise<ImportView> {
  requireImporter(actor);
  const { revision, changes, stores, storeChanges, listChanges, skipped, warnings, unchanged } = await collectingEarly(
    async () => importFiles(shop, actor, await readUpload(shop, upload), options),
  );
  const excerpt = <Item>(items: readonly Item[]): Excerpt<Item> => ({
    items: items.slice(0, MAX_LISTED),
    count: items.length,
  });
  const described = async (some: typeof changes): Promise<Excerpt<ChangeView>> => ({
    items: await describeChanges(shop, actor, some.slice(0, MAX_LISTED), stores),
    count: some.length,
  });
  return {
    revision,
    added: await described(changes.filter(({ before }) => before === undefined)),
    changed: await described(changes.filter(({ before, after }) => before !== undefined && after !== undefined)),
    removed: await described(changes.filter(({ after }) => after === undefined)),
    stores: excerpt(storeChanges.map(describeStoreChange)),
    lists: excerpt(listChanges),
    skipped: excerpt(skipped),
    warnings: excerpt(warnings),
    unchanged,
  };
}
