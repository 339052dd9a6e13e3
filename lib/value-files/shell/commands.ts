import type { Filled, References } from './references.ts';

export interface Command {
  /** Undefined when a quote is never closed. */
  readonly words: readonly Filled[] | undefined;
  readonly line: number;
  /** The operator that joins it to the command before. */
  readonly joint: string;
}

const QUOTED = String.raw`'([^']*)'|"([^"\\]*(?:\\[^][^"\\]*)*)"|\\([^])`;
const SUBSTITUTION = String.raw`\$\{(?:[^{}\n]|\{[^{}\n]*\})*\}|\$\((?:[^()\n]|\([^()\n]*\))*\)|\`[^\`\n]*\``;
const BLANK = /(?:[ \t]|\\\n)*/y;
/** In a shell some characters end a word. magerun's own scripts have none of those. */
const WORDS = {
  shell: new RegExp(String.raw`(?:${QUOTED}|${SUBSTITUTION}|[^\s'"\\;&|()<>])+`, 'y'),
  magerun: new RegExp(String.raw`(?:${QUOTED}|[^\s'"\\])+`, 'y'),
};
const PIECE = new RegExp(String.raw`${QUOTED}|(?:${SUBSTITUTION}|[^'"\\])+`, 'g');
const REDIRECTION = /(?:\d*|&)[<>]+[&-]?[ \t]*[^\s;&|]*/y;
const OPERATOR = /&&|\|\||./sy;
const ESCAPES = { '"': '"', '\\': '\\', $: '$', '`': '`', '\n': '' };

function wordOf(written: string, references: References): Filled {
  const pieces = [...written.matchAll(PIECE)].map(([bare, single, double, escaped]): Filled => {
    if (single !== undefined || escaped !== undefined) return { text: single ?? escaped?.replace('\n', '') ?? '' };
    return references.fill(double ?? bare, ESCAPES);
  });
  const isAnsi = /^([\w-]+=)?\$'/.test(written);
  return {
    text: pieces.map(({ text }) => text).join(''),
    fault: isAnsi ? "The quoting $'…' is not read. Use plain quotes." : pieces.find(({ fault }) => fault)?.fault,
  };
}

/** Cuts a script as a shell does. Each command is filled in only when it is asked for, after the assignments before it. */
export function* commandsOf(source: string, references: References): Generator<Command> {
  const text = source.replace(/\r\n?/g, '\n');
  let [at, line, joint] = [0, 1, ''];
  function take(pattern: RegExp): string {
    pattern.lastIndex = at;
    const found = pattern.exec(text)?.[0] ?? '';
    at += found.length;
    line += found.split('\n').length - 1;
    return found;
  }

  while (at < text.length) {
    take(BLANK);
    const start = { at, line };
    const kind = text.startsWith('config:', at) ? 'magerun' : 'shell';
    const written: string[] = [];
    for (; ; take(BLANK)) {
      if (kind === 'shell' && take(REDIRECTION)) continue;
      take(kind === 'shell' ? /#.*/y : /# .*/y);
      const word = take(WORDS[kind]);
      if (word === '') break;
      written.push(word);
    }
    // Two stray quotes would make one value of the lines between them.
    const isBroken = /['"]/.test(text.charAt(at)) || written.some((word) => /\n.*config:(store:)?set /.test(word));
    if (isBroken) {
      ({ at, line } = start);
      take(/[^\n]*/y);
    }
    const words = isBroken ? undefined : written.map((word) => wordOf(word, references));
    if (words?.length !== 0) yield { words, line: start.line, joint };
    const operator = take(OPERATOR);
    if (words?.length !== 0 || operator !== '\n') joint = operator;
  }
}
