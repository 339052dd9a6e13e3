import { messageOf } from '../../refusal/index.ts';
import type { Value, Values } from '../declarations.ts';
import type { Structure, Variants } from '../plugins/plugin.ts';
import { pluginFinding } from '../plugins/plugin-finding.ts';
import type { Registry } from '../plugins/registry.ts';
import { cloneFields } from './clone-fields.ts';
import { Layout } from './layout.ts';

/** Lets each plug-in in turn change the structure. One that fails is reported, and changes nothing. */
export async function rearrange(
  registry: Registry,
  loading: Omit<Structure, 'sections'>,
): Promise<{ layout: Layout; defaults: Values }> {
  const { declared, report } = loading;
  let sections = declared.sections;
  const variants: Variants[] = [];
  const defaults: [string, Value][] = [];
  for (const { plugin, module, run } of registry.plugins) {
    if (!plugin.rearrange) continue;
    try {
      const changes = await run('rearrange', () => plugin.rearrange?.({ ...loading, sections }));
      sections = changes?.sections ?? sections;
      variants.push(...(changes?.variants ?? []));
      defaults.push(...Object.entries(changes?.defaults ?? {}));
    } catch (error) {
      const owner = declared.modules.find(({ name }) => name === module);
      if (!owner) throw error;
      report(pluginFinding(owner, messageOf(error)));
    }
  }
  const cloned = sections.map((section) => cloneFields(section, registry));
  return { layout: new Layout(cloned, variants, declared.modules), defaults: Object.fromEntries(defaults) };
}
