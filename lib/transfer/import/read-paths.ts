import { createReadStream, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf, Refusal } from '../../refusal/index.ts';
import { formatOfName, Room, type ValueFile } from '../../value-files/index.ts';
import { readSource, type SourceOptions } from './read-source.ts';

export interface PathOptions extends Omit<SourceOptions, 'file'> {
  /** For a folder: `live/eu` reads base/, live/ and live/eu/, in that order. */
  readonly env?: string | undefined;
}

const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;

function filesIn(folder: string, { env, format }: PathOptions): string[] {
  const levels = (env?.split(/[\\/]/) ?? [])
    .filter(Boolean)
    .map((_, depth, parts) => join(folder, ...parts.slice(0, depth + 1)));
  const missing = levels.find((level) => !isFolder(level));
  if (missing) throw new Refusal('not-found', `There is no folder ${missing} for the environment "${env}".`);

  const base = join(folder, 'base');
  const files = [isFolder(base) ? base : folder, ...levels].flatMap((level) =>
    readdirSync(level)
      .sort()
      .filter((name) => formatOfName(name) !== undefined && formatOfName(name) === (format ?? formatOfName(name)))
      .map((name) => join(level, name))
      .filter((file) => !isFolder(file)),
  );
  if (files.length === 0)
    throw new Refusal('not-found', `There is no file of settings in ${folder}, or in its base folder.`);
  return files;
}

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
  for (const file of paths.flatMap((path) => (isFolder(path) ? filesIn(path, options) : path))) {
    files.push(await readSource(bytesOf(file), { ...options, file: file === '-' ? 'standard input' : file }, room));
  }
  return files;
}
