import { Refusal } from '../../refusal/index.ts';

export interface Statement {
  /** One character per byte. */
  readonly text: string;
  readonly line: number;
  /** False for a last statement without its semicolon. */
  readonly isEnded: boolean;
}

/** Enough of a statement to see which table it is about. */
const HEAD_BYTES = 512;
/** mysqldump writes 1 to 16 MB. */
const MAX_STATEMENT_BYTES = 128 * 1024 * 1024;

const State = { code: 0, quoted: 1, escaped: 2, lineComment: 3, blockComment: 4 } as const;
const [NEWLINE, BACKSLASH, SEMICOLON, DASH, SLASH, STAR, HASH, SINGLE, DOUBLE, BACKTICK] = Buffer.from('\n\\;-/*#\'"`');

/** Cuts a stream of SQL into statements, and holds only those that `wants` picks by their start. */
export class StatementSplitter {
  readonly #file: string;
  readonly #wants: (head: string) => boolean;
  #state: number = State.code;
  #quote = 0;
  #previous = 0;
  #line = 1;
  /** The statement being read. Its pieces are dropped once it is known to be unwanted. */
  #open: { line: number; pieces: Buffer[]; bytes: number; wanted: boolean | undefined } | undefined;

  constructor(file: string, wants: (head: string) => boolean) {
    this.#file = file;
    this.#wants = wants;
  }

  *push(chunk: Buffer): Generator<Statement> {
    for (let start = 0; start < chunk.length; ) {
      const { from, to } = this.#scan(chunk, start);
      this.#gather(chunk.subarray(from, to), to < chunk.length);
      if (to < chunk.length) yield* this.#close(true);
      start = to + 1;
    }
  }

  *end(): Generator<Statement> {
    const open = this.#open;
    this.#gather(Buffer.alloc(0), true);
    const isCutShort =
      open && !open.wanted && /^(INSERT|REPLACE|CREATE)\b/i.test(open.pieces[0]?.toString('latin1') ?? '');
    if (isCutShort || this.#state === State.quoted || this.#state === State.escaped) {
      throw new Refusal(
        'invalid',
        `${this.#file} ends in the middle of the statement at line ${open?.line ?? this.#line}. The dump is incomplete: make it again.`,
      );
    }
    yield* this.#close(false);
  }

  /** Reads up to the next semicolon that ends a statement, or to the chunk's end. Gives the span that belongs to the statement. */
  #scan(chunk: Buffer, start: number): { from: number; to: number } {
    let [state, quote, previous, line] = [this.#state, this.#quote, this.#previous, this.#line];
    let isOpen = this.#open !== undefined;
    let from = start;
    let at = start;
    for (; at < chunk.length; at++) {
      let byte = chunk[at] ?? 0;
      if (byte === NEWLINE) line++;
      if (state === State.quoted) {
        if (byte === quote) state = State.code;
        else if (byte === BACKSLASH && quote !== BACKTICK) state = State.escaped;
      } else if (state === State.escaped) state = State.quoted;
      else if (state === State.lineComment) state = byte === NEWLINE ? State.code : state;
      else if (state === State.blockComment) {
        if (byte === SLASH && previous === STAR) [state, byte] = [State.code, 0];
      } else if (byte === SEMICOLON) break;
      else if (byte === SINGLE || byte === DOUBLE || byte === BACKTICK) {
        state = State.quoted;
        quote = byte;
      } else if (byte === HASH || (byte === DASH && previous === DASH)) state = State.lineComment;
      else if (byte === STAR && previous === SLASH) [state, byte] = [State.blockComment, 0];
      else if (!isOpen && (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a) {
        this.#open = { line, pieces: [], bytes: 0, wanted: undefined };
        isOpen = true;
        from = at;
      }
      previous = byte;
    }
    [this.#state, this.#quote, this.#previous, this.#line] = [state, quote, at < chunk.length ? 0 : previous, line];
    return { from, to: at };
  }

  #gather(piece: Buffer, isLast: boolean): void {
    const open = this.#open;
    if (!open || open.wanted === false) return;
    open.pieces.push(piece);
    open.bytes += piece.length;
    if (open.wanted === undefined && (isLast || open.bytes >= HEAD_BYTES)) {
      const head = Buffer.concat(open.pieces, Math.min(open.bytes, HEAD_BYTES));
      open.wanted = this.#wants(head.toString('latin1'));
      if (!open.wanted) open.pieces = [head];
    }
    if (open.wanted && open.bytes > MAX_STATEMENT_BYTES) {
      throw new Refusal(
        'too-large',
        `${this.#file}, line ${open.line}: this statement is over 128 MB. Dump with --skip-extended-insert.`,
      );
    }
  }

  *#close(isEnded: boolean): Generator<Statement> {
    const open = this.#open;
    this.#open = undefined;
    if (open?.wanted) yield { text: Buffer.concat(open.pieces).toString('latin1'), line: open.line, isEnded };
  }
}
