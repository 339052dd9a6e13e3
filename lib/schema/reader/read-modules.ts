import type { Declarations } from '../declarations.ts';
import { declareStructure } from './declare-structure.ts';
import { backendModelsOf, defaultsOf } from './flatten-defaults.ts';
import { readMagento2 } from './magento2/read-magento2.ts';
import { readSensitivePaths } from './magento2/sensitive-paths.ts';
import { Reading } from './reading.ts';
import { searchRoots } from './search-roots.ts';

export async function readModules(roots: readonly string[]): Promise<Declarations> {
  const reading = new Reading();
  const { modules, drafts, defaults, acl } = await readMagento2(await searchRoots(roots, reading), reading);
  return {
    modules,
    ...declareStructure(drafts, modules, reading),
    defaults: defaultsOf(defaults),
    defaultBackendModels: backendModelsOf(defaults),
    sensitivePaths: await readSensitivePaths(modules, reading),
    acl,
    classAliases: {},
    ...reading.result(modules),
  };
}
