import type { LoadedPlugin } from '../plugins/registry.ts';
import { cron } from './cron.ts';
import { dateFrontends } from './date-frontends.ts';
import { design } from './design.ts';
import { fixedSources } from './fixed-sources.ts';
import { frontends } from './frontends.ts';
import { inventory } from './inventory.ts';
import { localeBackends } from './locale-backends.ts';
import { moduleOutput } from './module-output.ts';
import { numberBackends } from './number-backends.ts';
import { unreadFiles } from './out-of-reach.ts';
import { passingBackends } from './passing-backends.ts';
import { payment } from './payment.ts';
import { shopSources } from './shop-sources.ts';
import { storageBackends } from './storage-backends.ts';
import { textBackends } from './text-backends.ts';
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
    numberBackends,
    textBackends,
    passingBackends,
    unreadFiles,
    frontends,
    dateFrontends,
    inventory,
    design,
    payment,
    cron,
    moduleOutput,
  ];
  return plugins.map((plugin) => ({ plugin, module: null, run: async (_name, hook) => hook() }));
}
