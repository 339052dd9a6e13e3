import type { Field, Group, Section } from '../declarations.ts';
import type { Registry } from '../plugins/registry.ts';
import { mapGroups, withPaths } from './tree.ts';

function cloneOf(field: Field, fields: readonly Field[], prefix: string, label: string): Field {
  const cloned = new Set(fields.flatMap(({ path, storagePath }) => [path, storagePath]));
  const rename = (path: string): string => (cloned.has(path) ? path.replace(/[^/]*$/, (id) => prefix + id) : path);
  return { ...withPaths(field, rename), label: `${label} ${field.label ?? ''}`.trim() };
}

function hasClones({ children }: Section | Group): boolean {
  return children.some((child) => child.kind === 'group' && (child.cloneModel !== null || hasClones(child)));
}

/** Carries out `clone_fields`. A group whose `clone_model` nobody knows keeps its fields as declared. */
export function cloneFields(section: Section, registry: Registry): Section {
  if (!hasClones(section)) return section;
  return mapGroups(section, (group): Group => {
    const clones = registry.find('clones', group.cloneModel)?.model;
    if (!clones) return group;
    const fields = group.children.filter((child) => child.kind === 'field');
    const copies = clones.flatMap(({ prefix, label }) => fields.map((field) => cloneOf(field, fields, prefix, label)));
    return { ...group, children: [...copies, ...group.children.filter((child) => child.kind === 'group')] };
  });
}
