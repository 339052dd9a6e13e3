import { isRefusal } from '../../refusal/index.ts';
import { readFileBytes } from '../../text/index.ts';
import type { Declarations } from '../declarations.ts';
import { type ClassKind, classFile } from './class-file.ts';

const MAX_BYTES = 1_000_000;

/** The text of a class's file, if a module has it on disk and it is of a sane size. */
export function classSource(declared: Declarations, name: string, kind: ClassKind): string | undefined {
  const file = classFile(declared, name, kind);
  if (!file) return undefined;
  try {
    const bytes = readFileBytes(file, MAX_BYTES);
    const text = bytes.toString('utf8');
    return text.includes('\uFFFD') ? bytes.toString('latin1') : text;
  } catch (error) {
    if (isRefusal(error)) return undefined;
    throw error;
  }
}
