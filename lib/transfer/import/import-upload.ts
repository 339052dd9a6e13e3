import { createHash } from 'node:crypto';
import { text } from 'node:stream/consumers';
import type { Actor } from '../../access/index.ts';
import type { Shop } from '../../config/index.ts';
import { limitHeapGrowth, startPace } from '../../pace/index.ts';
import { Refusal } from '../../refusal/index.ts';
import { type FileContext, Room, type ValueFile } from '../../value-files/index.ts';
import { type ImportOptions, importFiles } from './import-files.ts';
import { type ImportView, importView } from './import-view.ts';
import { requireImporter } from './plan-import.ts';
import { readAside } from './read-aside.ts';
import { readSource } from './read-source.ts';
import { isSlowToParse, parseWhole } from './whole-file.ts';

/** Parts sent one after the other in one body, so that no file has to be held or written to disk. */
export interface Upload extends Pick<FileContext, 'env' | 'tablePrefix'> {
  /**
   * The size of the first part, which would not fit in an address: for each row whose tick the user has changed,
   * `-` or `+` and its key, with NULs between them.
   */
  readonly ticksSize?: number | undefined;
  /** The digest of the previewed files, so that no other files are imported than were shown. */
  readonly digest?: string | undefined;
  readonly files: readonly { readonly name: string; readonly size: number }[];
  readonly body: AsyncIterable<Uint8Array>;
}

/** Gives the function that streams the next part. */
function partsOf(body: Upload['body']): (name: string, size: number) => AsyncGenerator<Uint8Array> {
  const chunks = body[Symbol.asyncIterator]();
  let held: Uint8Array = new Uint8Array();
  return async function* (name, size) {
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
  };
}

/** Runs an import in a share of the server's memory, with its garbage collected sooner. */
async function inSharedRoom<Result>(work: (room: Room) => Promise<Result>): Promise<Result> {
  limitHeapGrowth('importing');
  try {
    return await Room.shared(work);
  } finally {
    limitHeapGrowth('serving');
  }
}

/** What an upload holds. */
export interface Uploaded {
  readonly files: readonly ValueFile[];
  readonly digest: string;
  /** By `rowKey`. */
  readonly unticked: ReadonlySet<string>;
  readonly ticked: ReadonlySet<string>;
}

export async function withUpload<Result>(
  shop: Shop,
  actor: Actor,
  { ticksSize = 0, files, body, env, tablePrefix }: Upload,
  work: (uploaded: Uploaded) => Promise<Result>,
): Promise<Result> {
  requireImporter(actor);
  const next = partsOf(body);
  const ticks = (await text(next('The list of ticks', ticksSize))).split('\0');
  const keysWith = (sign: string): Set<string> =>
    new Set(ticks.filter((tick) => tick.startsWith(sign)).map((tick) => tick.slice(1)));

  const hash = createHash('sha256');
  async function* hashed(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      hash.update(chunk);
      yield chunk;
    }
  }

  const parse: typeof parseWhole = (whole, room) =>
    isSlowToParse(whole) ? readAside(shop.deployment, whole, room) : parseWhole(whole, room);

  return inSharedRoom(async (room) => {
    const read: ValueFile[] = [];
    const pace = startPace();
    // No variables: an uploaded file must not be able to copy the server's into a setting.
    const context = {
      schema: shop.snapshot.schema,
      environment: {},
      env,
      tablePrefix,
      isAmongOthers: files.length > 1,
    };
    for (const { name, size } of files) {
      read.push(await readSource(hashed(next(name, size)), { ...context, file: name }, room, parse));
      await pace();
    }
    return work({ files: read, digest: hash.digest('hex'), unticked: keysWith('-'), ticked: keysWith('+') });
  });
}

export function importUpload(shop: Shop, actor: Actor, upload: Upload, options: ImportOptions): Promise<ImportView> {
  return withUpload(shop, actor, upload, async ({ files, digest, unticked, ticked }) => {
    if (upload.digest !== undefined && digest !== upload.digest)
      throw new Refusal('clash', 'A file was saved again after its preview. Nothing was imported.');
    const imported = await importFiles(shop, actor, files, { ...options, leaveOut: unticked, asWritten: ticked });
    return { ...(await importView(shop, actor, imported)), digest };
  });
}
