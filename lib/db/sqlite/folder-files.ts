import { randomUUID } from 'node:crypto';
import { link, mkdir, readdir, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join, relative, sep } from 'node:path';
import type { FileStore } from '../database.ts';
import { checkFileName } from '../file-name.ts';
import { explainingOutages } from '../outage.ts';

const UNFINISHED = '.part-';

/** The fallback when `work` fails with one of the codes. */
async function unless<Result>(codes: readonly string[], fallback: Result, work: Promise<Result>): Promise<Result> {
  try {
    return await work;
  } catch (error) {
    if (codes.includes((error as NodeJS.ErrnoException).code ?? '')) return fallback;
    throw error;
  }
}

const ABSENT = ['ENOENT', 'ENOTDIR', 'EISDIR', 'ENAMETOOLONG'];

export function folderFiles(folder: string): FileStore {
  const pathOf = (name: string): string => join(folder, checkFileName(name));
  return {
    put: (name, bytes) =>
      explainingOutages(async () => {
        const path = pathOf(name);
        const part = join(dirname(path), UNFINISHED + randomUUID());
        await mkdir(dirname(path), { recursive: true });
        try {
          await writeFile(part, bytes, { flush: true });
          // A link, unlike a rename, fails when the name is taken.
          return await unless(
            ['EEXIST'],
            false,
            link(part, path).then(() => true),
          );
        } finally {
          await rm(part, { force: true });
        }
      }),
    get: async (name) => unless(ABSENT, undefined, readFile(pathOf(name))),
    has: async (name) =>
      unless(
        ABSENT,
        false,
        stat(pathOf(name)).then((found) => found.isFile()),
      ),
    async list() {
      const entries = await unless(ABSENT, [], readdir(folder, { recursive: true, withFileTypes: true }));
      return entries
        .filter((entry) => entry.isFile() && !entry.name.startsWith(UNFINISHED))
        .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll(sep, '/'))
        .sort();
    },
    remove: async (name) => rm(pathOf(name), { force: true }),
  };
}
