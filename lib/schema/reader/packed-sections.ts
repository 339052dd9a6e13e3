import type { Condition } from '../../rules/index.ts';
import type { Field, Group, Section } from '../declarations.ts';

/**
 * Sections as the cache keeps them. Most elements are copies made by `extends`, which differ only in their paths,
 * so each distinct element is kept once, without its own path, and a tree of numbers says where it stands.
 */
export interface PackedSections {
  readonly elements: readonly (Section | Group | Field)[];
  readonly trees: readonly Tree[];
}

/** A field's position in `elements`; for a section or group, its position and then its children. */
type Tree = number | readonly [number, ...Tree[]];

/** In front of a path that continues the path of the element's parent. XML cannot hold this character. */
const BESIDE = '\0';

export function packSections(sections: readonly Section[]): PackedSections {
  const elements: (Section | Group | Field)[] = [];
  const positions = new Map<string, number>();

  function keep(element: Section | Group | Field): number {
    const key = JSON.stringify(element);
    const position = positions.get(key) ?? elements.push(element) - 1;
    positions.set(key, position);
    return position;
  }

  function pack(element: Section | Group | Field): Tree {
    const parent = element.path.slice(0, -element.id.length);
    const detach = (path: string): string => (path.startsWith(parent) ? BESIDE + path.slice(parent.length) : path);
    if (element.kind === 'field') return keep(fieldAt(element, '', detach));
    const own = element.kind === 'group' ? { ...element, path: '', depends: moved(element.depends, detach) } : element;
    return [keep({ ...own, children: [] }), ...element.children.map(pack)];
  }

  return { trees: sections.map(pack), elements };
}

export function unpackSections({ elements, trees }: PackedSections): Section[] {
  function unpackAll(branches: readonly Tree[], parent: string): (Group | Field)[] {
    const attach = (path: string): string => (path.startsWith(BESIDE) ? parent + path.slice(1) : path);
    return branches.map((tree) => {
      if (typeof tree === 'number') {
        const field = elements[tree] as Field;
        return fieldAt(field, parent + field.id, attach);
      }
      const group = elements[tree[0]] as Group;
      const path = parent + group.id;
      return { ...group, path, depends: moved(group.depends, attach), children: unpackAll(tree.slice(1), `${path}/`) };
    });
  }

  return trees.map((tree) => {
    const [position, ...children] = tree as Exclude<Tree, number>;
    const section = elements[position] as Section;
    return { ...section, children: unpackAll(children, `${section.id}/`) };
  });
}

function fieldAt(field: Field, path: string, move: (path: string) => string): Field {
  const requires = field.requires.length === 0 ? field.requires : field.requires.map(move);
  const storagePath = field.configPath ?? move(field.storagePath);
  return { ...field, path, storagePath, depends: moved(field.depends, move), requires };
}

function moved(conditions: readonly Condition[], move: (path: string) => string): readonly Condition[] {
  if (conditions.length === 0) return conditions;
  return conditions.map(({ path, values, negative }) => ({ path: move(path), values, negative }));
}
