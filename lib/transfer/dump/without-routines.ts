import { Refusal } from '../../refusal/index.ts';

const MARK = '\nDELIMITER ';
/** The mark, and enough after it to tell `;` from `;;`. */
const LOOKAHEAD = MARK.length + 2;

/**
 * Drops the bodies of triggers and routines, which stand between two DELIMITER lines: an INSERT in one is no row.
 * Their line ends stay, so that later lines keep their numbers.
 */
export async function* withoutRoutines(chunks: AsyncIterable<Buffer>, file: string): AsyncGenerator<Buffer> {
  let held = Buffer.alloc(0);
  let isInside = false;
  const kept = (piece: Buffer): Buffer =>
    isInside ? Buffer.from(piece.toString('latin1').replace(/[^\n]+/g, '')) : piece;

  function* release(upTo: number): Generator<Buffer> {
    let from = 0;
    for (let at = held.indexOf(MARK); at >= 0 && at < upTo; at = held.indexOf(MARK, at + 1)) {
      yield kept(held.subarray(from, at));
      from = at;
      isInside = !/^;(\s|$)/.test(held.toString('latin1', at + MARK.length, at + LOOKAHEAD));
    }
    yield kept(held.subarray(from, upTo));
    held = held.subarray(upTo);
  }

  for await (const chunk of chunks) {
    held = Buffer.concat([held, chunk]);
    yield* release(Math.max(0, held.length - LOOKAHEAD));
  }
  yield* release(held.length);
  if (isInside)
    throw new Refusal('invalid', `${file} ends inside a trigger or a routine. The dump is incomplete: make it again.`);
}
