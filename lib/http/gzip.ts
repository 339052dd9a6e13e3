import type { IncomingMessage } from 'node:http';
import { promisify } from 'node:util';
import { constants, crc32, deflateRaw, gzip } from 'node:zlib';

/** Settings repeat so much that a higher level takes longer for little. Each chunk costs a turn of the event loop. */
const OPTIONS = { level: 4, chunkSize: 256 * 1024 };
const LONGEST_BLOCK = 0xffff;

export function acceptsGzip({ headers }: IncomingMessage): boolean {
  const weights = new Map(
    (headers['accept-encoding'] ?? '').split(',').map((part) => {
      const [name = '', weight = '1'] = part.toLowerCase().split(/;\s*q=/);
      return [name.trim(), Number(weight)];
    }),
  );
  return (weights.get('gzip') ?? weights.get('*') ?? 0) > 0;
}

export const gzipped = (bytes: Buffer): Promise<Buffer> => promisify(gzip)(bytes, OPTIONS);

/**
 * Starts a gzip stream without an end. It goes on in pieces that do not refer to each other, so that one compressed
 * piece serves every stream, and no stream needs a compressor of its own.
 */
export const GZIP_HEAD = Buffer.from('1f8b08000000000000ff', 'hex');

export const compressedPiece = (bytes: Buffer): Promise<Buffer> =>
  promisify(deflateRaw)(bytes, { ...OPTIONS, finishFlush: constants.Z_SYNC_FLUSH });

/** The start of many answers, compressed once. */
export interface Opening {
  readonly piece: Buffer;
  readonly checksum: number;
  readonly length: number;
}

export async function openingOf(bytes: Buffer): Promise<Opening> {
  return { piece: await compressedPiece(bytes), checksum: crc32(bytes), length: bytes.length };
}

/** A whole gzip file of an opening and the bytes that follow it. */
export async function gzippedAfter({ piece, checksum, length }: Opening, rest: Buffer): Promise<Buffer> {
  const trailer = Buffer.alloc(8);
  trailer.writeUInt32LE(crc32(rest, checksum));
  trailer.writeUInt32LE(length + rest.length, 4);
  return Buffer.concat([GZIP_HEAD, piece, await promisify(deflateRaw)(rest, OPTIONS), trailer]);
}

/** A piece without compression, as deflate's stored blocks, which share the memory of the bytes. */
export function* storedPiece(bytes: Buffer): Generator<Buffer> {
  for (let start = 0; start < bytes.length; start += LONGEST_BLOCK) {
    const [head, block] = [Buffer.alloc(5), bytes.subarray(start, start + LONGEST_BLOCK)];
    head.writeUInt16LE(block.length, 1);
    head.writeUInt16LE(LONGEST_BLOCK - block.length, 3);
    yield* [head, block];
  }
}
