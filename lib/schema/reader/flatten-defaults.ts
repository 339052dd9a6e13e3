import type { Defaults, Value } from '../declarations.ts';
import { childrenOf, hasChildren, type XmlElement } from './xml/xml-element.ts';

/** One leaf of a merged config.xml. */
export interface DefaultEntry {
  readonly scope: keyof Defaults;
  /** Of the website or store view; empty at default. */
  readonly code: string;
  readonly path: string;
  readonly value: Value;
  readonly element: XmlElement;
}

/** The leaves under `<default>`, `<websites>` and `<stores>`. The dialects differ in what a leaf's value is. */
export function flattenDefaults(
  config: XmlElement | undefined,
  leafValue: (leaf: XmlElement) => Value,
): DefaultEntry[] {
  const entries: DefaultEntry[] = [];
  function collect(parent: XmlElement, scope: keyof Defaults, code: string, prefix: string): void {
    for (const element of new Map(childrenOf(parent).map((child) => [child.name, child])).values()) {
      const path = prefix + element.name;
      if (hasChildren(element)) collect(element, scope, code, `${path}/`);
      else entries.push({ scope, code, path, value: leafValue(element), element });
    }
  }
  for (const block of childrenOf(config)) {
    if (block.name === 'default') collect(block, 'default', '', '');
    if (block.name !== 'websites' && block.name !== 'stores') continue;
    for (const scope of childrenOf(block)) collect(scope, block.name, scope.name, '');
  }
  return entries;
}

export function defaultsOf(entries: readonly DefaultEntry[]): Defaults {
  const valuesAt = (scope: keyof Defaults, code: string): Record<string, Value> =>
    Object.fromEntries(
      entries.filter((entry) => entry.scope === scope && entry.code === code).map(({ path, value }) => [path, value]),
    );
  const byCode = (scope: keyof Defaults): Defaults['websites'] => {
    const codes = new Set(entries.filter((entry) => entry.scope === scope).map(({ code }) => code));
    return Object.fromEntries([...codes].map((code) => [code, valuesAt(scope, code)]));
  };
  return { default: valuesAt('default', ''), websites: byCode('websites'), stores: byCode('stores') };
}

export function backendModelsOf(entries: readonly DefaultEntry[]): Record<string, string> {
  return Object.fromEntries(
    entries.flatMap(({ scope, path, element }) => {
      const model = element.attributes.get('backend_model')?.trim();
      return scope === 'default' && model ? [[path, model]] : [];
    }),
  );
}
