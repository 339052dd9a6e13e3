import type { Field, Group, Section } from '../declarations.ts';

export type Parent = Section | Group;

export function eachField(parent: Parent, visit: (field: Field, parent: Parent) => void): void {
  for (const child of parent.children) {
    if (child.kind === 'field') visit(child, parent);
    else eachField(child, visit);
  }
}

/** Replaces each group by what `change` makes of it, innermost first. What does not change is shared. */
export function mapGroups<P extends Parent>(parent: P, change: (group: Group) => Group | readonly Group[]): P {
  if (parent.children.every((child) => child.kind === 'field')) return parent;
  const children = parent.children.flatMap<Group | Field>((child) =>
    child.kind === 'field' ? child : change(mapGroups(child, change)),
  );
  const same =
    children.length === parent.children.length && children.every((child, at) => child === parent.children[at]);
  return same ? parent : { ...parent, children };
}

/** Moves a path that is `from`, or lies below it, to `to`. */
export function rebased(from: string, to: string): (path: string) => string {
  const below = `${from}/`;
  return (path) => (path === from || path.startsWith(below) ? to + path.slice(from.length) : path);
}

/** A copy in which every structure path is renamed, those in conditions too. A `config_path` stays. */
export function withPaths<E extends Group | Field>(element: E, rename: (path: string) => string): E {
  const path = rename(element.path);
  const moved = {
    ...element,
    path,
    id: path === element.path ? element.id : path.slice(path.lastIndexOf('/') + 1),
    depends: element.depends.map((condition) => ({ ...condition, path: rename(condition.path) })),
  };
  if (element.kind === 'group')
    return { ...moved, children: element.children.map((child) => withPaths(child, rename)) };
  return {
    ...moved,
    storagePath: element.configPath ?? rename(element.storagePath),
    requires: element.requires.map(rename),
  };
}
