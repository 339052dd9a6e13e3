import { join } from 'node:path';
import type { Module } from '../../declarations.ts';
import type { Sequenced } from '../modules/module-needs.ts';
import type { Found } from '../modules/search-roots.ts';
import type { Reading } from '../reading.ts';
import { childAt, childrenOf } from '../xml/xml-element.ts';
import { applyEnabledLists } from './enabled-list.ts';
import { loadOrder } from './load-order.ts';

/** The enabled modules, in load order. */
export async function findModules(found: readonly Found[], reading: Reading): Promise<Module[]> {
  const byName = new Map<string, Sequenced & Found>();
  for (const candidate of found.filter(({ kind }) => kind === 'module-2')) {
    const root = await reading.xml(join(candidate.folder, 'etc', 'module.xml'));
    if (!root) continue;
    const [declaration] = childrenOf(root, 'module');
    const name = declaration?.attributes.get('name')?.trim();
    const { place } = declaration ?? root;
    if (!name) {
      reading.error(place, 'missing-id', 'The file names no module.', 'Add <module name="Vendor_Module"/>.');
    } else if (byName.has(name)) {
      const message = `${name} is also in ${byName.get(name)?.folder}; this copy is left out.`;
      reading.error(place, 'duplicate-module', message, 'Remove or rename one of the two.');
    } else {
      const after = childrenOf(childAt(declaration, 'sequence')).flatMap((entry) => entry.attributes.get('name') ?? []);
      byName.set(name, { ...candidate, name, after, place });
    }
  }

  const enabled = await applyEnabledLists(loadOrder([...byName.values()], reading), found, reading);
  return enabled.map(({ name, folder, root }) => ({
    name,
    folder,
    root,
    dialect: 2,
    etcFiles: reading.list(join(folder, 'etc')),
    dictionaries: [join(folder, 'i18n', '{locale}.csv')],
  }));
}
