import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../../refusal/index.ts';
import { formatOfName, type InputFormat, type Skipped } from '../../value-files/index.ts';

export interface FolderOptions {
  /** `live/eu` reads base/, live/ and live/eu/, in that order. */
  readonly env?: string | undefined;
  readonly format?: InputFormat | undefined;
  /** Reads the subfolders of each of those too. */
  readonly recursive?: boolean | undefined;
}

const SHOWN = 5;

export const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;

/** The files of settings in a folder, in the order in which they are read, and warnings about those left out. */
export function filesIn(
  folder: string,
  { env, format, recursive }: FolderOptions,
): { found: string[]; warnings: Skipped[] } {
  const levels = (env?.split(/[\\/]/) ?? [])
    .filter(Boolean)
    .map((_, depth, parts) => join(folder, ...parts.slice(0, depth + 1)));
  const missing = levels.find((level) => !isFolder(level));
  if (missing) throw new Refusal('not-found', `There is no folder ${missing} for the environment "${env}".`);
  const base = isFolder(join(folder, 'base')) ? join(folder, 'base') : folder;

  function ownFiles(level: string): string[] {
    const formats = new Map(
      readdirSync(level)
        .sort()
        .map((name) => [join(level, name), formatOfName(name)]),
    );
    return [...formats]
      .filter(([file, own]) => own && own === (format ?? own) && !isFolder(file))
      .sort(([, a], [, b]) => Number(b === 'sql') - Number(a === 'sql'))
      .map(([file]) => file);
  }
  // Links may lead in a circle, and the next level of the environment has its own turn.
  const visited = new Set([base, ...levels].map((level) => realpathSync(level)));
  function filesBelow(level: string): string[] {
    const names = readdirSync(level).filter((name) => !name.startsWith('.') && name !== 'node_modules');
    return names.sort().flatMap((name) => {
      const inner = join(level, name);
      if (!isFolder(inner) || visited.has(realpathSync(inner))) return [];
      visited.add(realpathSync(inner));
      return [...ownFiles(inner), ...filesBelow(inner)];
    });
  }

  const leftOut: string[] = [];
  const found = [...new Set([base, ...levels])].flatMap((level) => {
    // Beside an environment's folder lie those of the other environments.
    const below = level === folder && env ? [] : filesBelow(level);
    if (recursive) return [...ownFiles(level), ...below];
    for (const file of below) leftOut.push(file);
    return ownFiles(level);
  });
  const listed = (files: readonly string[]): string =>
    files.slice(0, SHOWN).join(', ') + (files.length > SHOWN ? ` and ${files.length - SHOWN} more` : '');
  const beside = base === folder ? [] : ownFiles(folder);
  const remarks = [
    found.length === 0 && 'There is no file of settings to read in it, so it gives nothing.',
    leftOut.length > 0 && `Subfolders are left out, and --recursive reads them: ${listed(leftOut)}.`,
    beside.length > 0 && `Files beside the base folder are left out: ${listed(beside)}.`,
  ];
  return { found, warnings: remarks.flatMap((reason) => (reason ? { place: folder, reason } : [])) };
}
