import { createReadStream } from 'node:fs';
import { messageOf, Refusal } from '../../refusal/index.ts';
import { Room, type ValueFile } from '../../value-files/index.ts';
import { type FolderOptions, filesIn, isFolder } from './folder-files.ts';
import { readSource, type SourceOptions } from './read-source.ts';

export type PathOptions = Omit<SourceOptions, 'file'> & FolderOptions;

async function* bytesOf(file: string): AsyncGenerator<Uint8Array> {
  try {
    yield* file === '-' ? process.stdin : createReadStream(file, { highWaterMark: 1024 * 1024 });
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw isMissing
      ? new Refusal('not-found', `There is no file ${file}.`)
      : new Refusal('invalid', `${file} cannot be read: ${messageOf(error)}`);
  }
}

/** Reads files and folders in order; `-` is standard input. */
export async function readPaths(paths: readonly string[], options: PathOptions): Promise<ValueFile[]> {
  const files: ValueFile[] = [];
  const room = new Room();
  for (const path of paths) {
    const { found, warnings } = isFolder(path) ? filesIn(path, options) : { found: [path], warnings: [] };
    const isAmongOthers = paths.length > 1 || isFolder(path);
    const first = files.length;
    for (const file of found)
      files.push(
        await readSource(
          bytesOf(file),
          { ...options, isAmongOthers, file: file === '-' ? 'standard input' : file },
          room,
        ),
      );
    const head = files[first] ?? { name: path, origin: 'text', entries: [], skipped: [] };
    files[first] = { ...head, warnings: [...warnings, ...(head.warnings ?? [])] };
  }
  return files;
}
