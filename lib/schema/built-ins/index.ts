import type { LoadedPlugin } from '../plugins/registry.ts';
import { fixedSources } from './fixed-sources.ts';
import { frontends } from './frontends.ts';
import { storageBackends } from './storage-backends.ts';

/** Magento's standard classes, written against the same interface as a module's plug-in. */
export function builtInPlugins(): LoadedPlugin[] {
  const plugins = [fixedSources, storageBackends, frontends];
  return plugins.map((plugin) => ({ plugin, module: null, run: async (_name, hook) => hook() }));
}
