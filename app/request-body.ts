import type { ReadableStream } from 'node:stream/web';

/** A body to read chunk by chunk. Stopping early must not cancel it, or the server could not discard the rest. */
export function chunksOf({ body }: Request): AsyncIterable<Uint8Array> {
  // Node's web streams are iterable, which the DOM's types do not say.
  const stream = (body ?? new Blob().stream()) as unknown as ReadableStream<Uint8Array>;
  return stream.values({ preventCancel: true });
}
