import type { LoadedPlugin } from '../plugins/registry.ts';
import { cron } from './cron.ts';
import { design } from './design.ts';
import { fixedSources } from './fixed-sources.ts';
import { frontends } from './frontends.ts';
import { localeBackends } from './locale-backends.ts';
import { payment } from './payment.ts';
import { shopSources } from './shop-sources.ts';
import { storageBackends } from './storage-backends.ts';
import { webBackends } from './web-backends.ts';
import { worldSources } from './world-sources.ts';

/** Magento's standard classes, written against the same interface as a module's plug-in. */
export function builtInPlugins(): LoadedPlugin[] {
  const plugins = [
    fixedSources,
    worldSources(),
    shopSources,
    storageBackends,
    webBackends,
    localeBackends,
    frontends,
    design,
    payment,
    cron,
  ];
  return plugins.map((plugin) => ({ plugin, module: null, run: async (_name, hook) => hook() }));
}
