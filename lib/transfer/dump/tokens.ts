import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { Refusal } from '../../refusal/index.ts';
import type { Value } from '../../schema/index.ts';
import { DUMPER, type Statement } from './statements.ts';

const BLANK = new RegExp(String.raw`(?:\s+|(?:--|#|${DUMPER.source})[^\r\n]*|/\*[\s\S]*?\*/)*`, 'y');
const LINE_END = /\r\n?|\n/g;
/** The two expressions with which an export finds a store in a shop that numbers them otherwise. */
const ID_BY_CODE = /^SELECT `?(?:store|website)_id`? FROM \S*(?:store|website)`? WHERE `?code`? = ('(?:[^']|'')*')$/i;
const OWN_ID = /^@ storescope_\w+ , (\d+)$/;
const TOKEN =
  /'[^'\\]*(?:(?:\\[\s\S]|'')[^'\\]*)*'|"[^"\\]*(?:(?:\\[\s\S]|"")[^"\\]*)*"|`[^`]*`|[-+]?[\w$\x80-\xff]+(?:\.\d+)?|[\s\S]/y;
const MAX_WORDS = 20;
const ESCAPES: Readonly<Record<string, string>> = {
  0: '\0',
  b: '\b',
  n: '\n',
  r: '\r',
  t: '\t',
  Z: '\x1a',
  '%': '\\%',
  _: '\\_',
};

/** A dump is UTF-8, unless it was made with `--default-character-set=latin1`, which to MySQL is Windows-1252. */
function decode(bytes: Buffer): string {
  return isUtf8(bytes) ? bytes.toString() : iconv.decode(bytes, 'windows-1252');
}

function unquote(token: string): string {
  const pattern = token.startsWith("'") ? /\\([\s\S])|''/g : /\\([\s\S])|""/g;
  const text = token
    .slice(1, -1)
    .replace(pattern, (_, letter?: string) => (letter === undefined ? token.charAt(0) : (ESCAPES[letter] ?? letter)));
  return decode(Buffer.from(text, 'latin1'));
}

/** The words of one MySQL statement. */
export class Tokens {
  /** Empty at the end. */
  current = '';
  line: number;
  readonly #file: string;
  readonly #statement: Statement;
  #at = 0;

  constructor(statement: Statement, file: string) {
    this.#statement = statement;
    this.#file = file;
    this.line = statement.line;
    this.next();
  }

  /** Gives the current token, and moves on. */
  next(): string {
    const taken = this.current;
    const passed = taken + this.#match(BLANK);
    this.line += passed.match(LINE_END)?.length ?? 0;
    this.current = this.#match(TOKEN);
    return taken;
  }

  accept(...words: string[]): boolean {
    const found = this.current.length < 20 && words.includes(this.current.toUpperCase());
    if (found) this.next();
    return found;
  }

  expect(...words: string[]): void {
    if (!this.accept(...words)) this.fail(`"${words[0]}" is missing`);
  }

  name(): string {
    const token = this.next();
    return /^[`"]/.test(token) ? token.slice(1, -1) : token;
  }

  /** Moves past the bracket that closes the one just taken, and gives the first words between the two. */
  skipBrackets(): string {
    const words: string[] = [];
    for (let depth = 1; ; ) {
      if (this.current === '') this.fail('a bracket is never closed');
      const token = this.next();
      depth += token === '(' ? 1 : token === ')' ? -1 : 0;
      if (depth === 0) return words.join(' ');
      if (words.length < MAX_WORDS) words.push(token);
    }
  }

  /** Undefined for an expression, such as `NOW()`. */
  literal(): Value | undefined {
    if (this.current === '' || this.current === ')' || this.current === ',') this.fail('a value is missing');
    if (/^_\w+$/.test(this.current)) this.next();
    const token = this.next();
    if (token.length > 1 && /^['"]/.test(token)) return unquote(token);
    if (/^[-+]?\d+(\.\d+)?$/.test(token)) return token;
    if (/^null$/i.test(token)) return null;
    if (/^0x[\da-f]*$/i.test(token)) return decode(Buffer.from(token.slice(2), 'hex'));
    if (/^x$/i.test(token) && this.current.startsWith("'")) return decode(Buffer.from(this.next().slice(1, -1), 'hex'));
    if (token === '@') this.next();
    const inside = token === '(' || this.accept('(') ? this.skipBrackets() : '';
    return token === 'COALESCE' ? OWN_ID.exec(inside)?.[1] : undefined;
  }

  /** For `scope_id`: a literal, or the code by which a subquery looks the id up. */
  idOrCode(): Value | undefined {
    if (!this.accept('(')) return this.literal();
    const code = ID_BY_CODE.exec(this.skipBrackets())?.[1];
    return code && unquote(code);
  }

  fail(cause: string): never {
    const isCutShort = this.current === '' && !this.#statement.isEnded;
    throw new Refusal(
      'invalid',
      `${this.#file}, line ${this.line}: ${isCutShort ? 'the dump ends in the middle of a statement. Make it again' : `this SQL cannot be read: ${cause}`}.`,
    );
  }

  #match(pattern: RegExp): string {
    pattern.lastIndex = this.#at;
    const found = pattern.exec(this.#statement.text)?.[0] ?? '';
    this.#at += found.length;
    return found;
  }
}
