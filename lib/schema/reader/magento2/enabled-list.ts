import { join, sep } from 'node:path';
import { parsePhpReturn, phpValueAt } from '../../../php/index.ts';
import { isRefusal } from '../../../refusal/index.ts';
import type { Module } from '../../declarations.ts';
import type { Found } from '../modules/search-roots.ts';
import type { Reading } from '../reading.ts';

/**
 * An installation's config.php says which of its modules are on, and in what order; one that it does not list is off.
 * Modules from elsewhere follow them.
 */
export async function applyEnabledLists<T extends Pick<Module, 'name' | 'folder'>>(
  modules: readonly T[],
  found: readonly Found[],
  reading: Reading,
): Promise<T[]> {
  const listed = new Map<string, boolean>();
  const governed: string[] = [];
  for (const { folder } of found.filter(({ kind }) => kind === 'installation-2')) {
    const file = join(folder, 'app', 'etc', 'config.php');
    const list = await reading.read(file, (text) => enabledList(text, file, reading));
    if (!list) continue;
    for (const [name, isOn] of list) listed.set(name, isOn);
    governed.push(join(folder, sep));
    for (const module of modules) {
      if (listed.has(module.name) || !module.folder.startsWith(join(folder, sep))) continue;
      const message = `${module.name} is not in the list of modules, so it is off.`;
      reading.warn({ file, line: 1 }, 'unlisted-module', message, `Add '${module.name}' => 1 to switch it on.`);
    }
  }

  const byName = new Map(modules.map((module) => [module.name, module]));
  return [
    ...[...listed].flatMap(([name, isOn]) => (isOn && byName.get(name)) || []),
    ...modules.filter(({ name, folder }) => !listed.has(name) && !governed.some((home) => folder.startsWith(home))),
  ];
}

async function enabledList(text: string, file: string, reading: Reading): Promise<[string, boolean][] | undefined> {
  try {
    const list = phpValueAt((await parsePhpReturn(text, { file })).value, 'modules');
    return list instanceof Map ? [...list].map(([name, flag]) => [name, Number(flag) > 0]) : undefined;
  } catch (error) {
    if (!isRefusal(error)) throw error;
    const line = Number(/(?:line |:)(\d+)/.exec(error.message.replace(file, ''))?.[1] ?? 1);
    reading.error({ file, line }, 'unreadable-file', error.message, 'Correct the file; until then every module is on.');
    return undefined;
  }
}
