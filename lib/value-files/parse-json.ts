import { messageOf, Refusal } from '../refusal/index.ts';
import { type Tree, toTree } from './tree.ts';

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

export function parseJson(text: string, file: string): Tree {
  try {
    JSON.parse(text);
  } catch (error) {
    // The engine's own message may quote the text, and so a secret.
    const at = /position (\d+)/.exec(messageOf(error))?.[1];
    const place = at === undefined ? file : `${file}, line ${text.slice(0, Number(at)).split('\n').length}`;
    const cause = /^Unexpected end/.test(messageOf(error))
      ? 'it ends too early'
      : 'look for a missing or extra comma, quote or bracket';
    throw new Refusal('invalid', `${place}: this is not valid JSON; ${cause}.`);
  }
  // Numbers are read as they are written: 1.50 must not become 1.5.
  return toTree(
    JSON.parse(text.replace(STRING_OR_NUMBER, (token) => (token.startsWith('"') ? token : `"${token}"`))),
    file,
  );
}
