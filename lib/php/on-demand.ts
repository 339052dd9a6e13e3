// The parser takes longer to load than most commands take to run, so each entry loads it when first called.
import type { ClassFiles, PhpClassReader } from './classes/class-reader.ts';
import type { PhpEdit } from './files/edit-array.ts';
import type { PhpData, PhpSource } from './files/returned-array.ts';

/** The array that a file like `env.php` returns. What cannot be read is left out and reported with its line. */
export async function parsePhpReturn(source: string, origin: PhpSource): Promise<PhpData> {
  return (await import('./files/returned-array.ts')).returnedArray(source, origin);
}

export async function editPhpReturn(source: string, edit: PhpEdit, origin: PhpSource): Promise<string> {
  return (await import('./files/edit-array.ts')).editArray(source, edit, origin);
}

export async function openPhpClasses(files: ClassFiles): Promise<PhpClassReader> {
  return new (await import('./classes/class-reader.ts')).PhpClassReader(files);
}

export async function mapPhpStrings(source: string, file: string, change: (text: string) => string): Promise<string> {
  return (await import('./files/map-strings.ts')).mapStrings(source, file, change);
}
