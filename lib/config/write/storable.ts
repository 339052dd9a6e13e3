import { sizeFault } from '../../rules/index.ts';
import type { Value } from '../../schema/index.ts';

/** The sizes of Magento's columns. */
const MAX_PATH = 255;
const MAX_NOTE = 2000;

const LONE_SURROGATE = /\p{Cs}/u;

function textFault(text: string): string | undefined {
  if (text.includes('\0')) return 'holds a NUL character, which cannot be stored';
  return LONE_SURROGATE.test(text) ? 'holds half of a character (a lone surrogate), which cannot be stored' : undefined;
}

/** Why a value cannot be stored, if it cannot. */
export function valueFault(value: Value): string | undefined {
  const fault = textFault(value ?? '');
  return sizeFault(value ?? '') ?? (fault && `The value ${fault}.`);
}

export function pathFault(path: string): string | undefined {
  if (path === '' || path.length > MAX_PATH) return `A path has 1 to ${MAX_PATH} characters.`;
  const fault = textFault(path);
  return fault && `The path ${fault}.`;
}

export function noteFault(note: string, called = 'note'): string | undefined {
  if (note.length > MAX_NOTE) return `A ${called} has at most ${MAX_NOTE} characters; this one has ${note.length}.`;
  const fault = textFault(note);
  return fault && `The ${called} ${fault}.`;
}
