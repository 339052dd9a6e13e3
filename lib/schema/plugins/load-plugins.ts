import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { messageOf } from '../../refusal/index.ts';
import type { Module } from '../declarations.ts';
import { FileFault } from '../reader/index.ts';
import type { Side } from './bundle.ts';
import { type CachedBundle, cachedBundle } from './bundle-cache.ts';
import type { Plugin, Structure } from './plugin.ts';
import { pluginFinding } from './plugin-finding.ts';
import { toPlugin } from './plugin-shape.ts';
import type { LoadedPlugin } from './registry.ts';
import { runHook } from './run-hook.ts';

type Loading = Omit<Structure, 'sections'>;

const LOAD_TIMEOUT_MS = 15_000;
const ENTRIES: Readonly<Record<Side, string>> = { server: 'plugin.ts', browser: 'plugin.browser.tsx' };

function componentsOf({ frontends = {} }: Plugin): string[] {
  return Object.values(frontends).flatMap((frontend) => ('component' in frontend ? frontend.component : []));
}

async function loadPlugin(
  module: Module,
  { watch, report }: Loading,
  cacheDir: string,
  timeoutMs: number,
): Promise<LoadedPlugin[]> {
  async function bundled(side: Side): Promise<CachedBundle> {
    const entry = join(module.folder, 'etc', ENTRIES[side]);
    if (!watch(entry)) throw new Error(`The plug-in names a component, but there is no etc/${ENTRIES[side]}.`);
    const made = await cachedBundle(entry, side, cacheDir);
    for (const [input] of made.stamps) watch(input);
    return made;
  }

  async function browserPart(components: readonly string[]): Promise<LoadedPlugin['browser']> {
    const { hash, file, exports } = await bundled('browser');
    const missing = components.find((name) => !exports.includes(name));
    if (missing)
      throw new Error(`The plug-in names the component ${missing}, which etc/${ENTRIES.browser} does not export.`);
    return { name: `${hash}.js`, code: readFileSync(file, 'utf8') };
  }

  function reportFault(error: unknown): undefined {
    if (!(error instanceof FileFault)) return void report(pluginFinding(module, messageOf(error)));
    watch(error.fault.file);
    report({ ...error.fault, severity: 'error', module: module.name });
  }

  try {
    const url = pathToFileURL((await bundled('server')).file).href;
    const start = async (): Promise<Plugin> => toPlugin((await import(/* @vite-ignore */ url)).default);
    const plugin = await runHook(`Loading the plug-in of ${module.name}`, start, LOAD_TIMEOUT_MS);
    const components = componentsOf(plugin);
    const browser = components.length > 0 ? await browserPart(components).catch(reportFault) : undefined;
    const run: LoadedPlugin['run'] = (name, hook) =>
      runHook(`${name} in the plug-in of ${module.name}`, hook, timeoutMs);
    return [{ plugin, module: module.name, browser, run }];
  } catch (error) {
    reportFault(error);
    return [];
  }
}

/** The modules' plug-ins, in load order. One that is broken is reported and left out. */
export async function loadPlugins(loading: Loading, cacheDir: string, timeoutMs: number): Promise<LoadedPlugin[]> {
  const modules = loading.declared.modules.filter(
    ({ folder, etcFiles }) => etcFiles.includes(ENTRIES.server) && loading.watch(join(folder, 'etc', ENTRIES.server)),
  );
  return (await Promise.all(modules.map((module) => loadPlugin(module, loading, cacheDir, timeoutMs)))).flat();
}
