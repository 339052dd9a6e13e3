import type { Condition } from '../../rules/index.ts';
import type { Field, Group, Section } from '../declarations.ts';
import { memoize } from '../memoize.ts';
import { withLazyChildren } from './with-lazy-children.ts';

/**
 * Sections as the cache keeps them. Most elements are copies made by `extends`, which differ only in their paths,
 * so each distinct element is kept once, without its own path, and a tree of numbers says where it stands.
 */
export interface PackedSections {
  /** A line of JSON for each, which is decoded only when its section is looked into. */
  readonly elements: Buffer;
  readonly trees: readonly Tree[];
}

/** A field's offset in `elements`; for a section or group, its offset and then its children. */
type Tree = number | readonly [number, ...Tree[]];

/** In front of a path that continues the path of the element's parent. XML cannot hold this character. */
const BESIDE = '\0';

export function packSections(sections: readonly Section[]): PackedSections {
  const offsets = new Map<string, number>();
  let length = 0;

  function keep(element: Section | Group | Field): number {
    const line = `${JSON.stringify(element)}\n`;
    const offset = offsets.get(line) ?? length;
    if (offset === length) length += Buffer.byteLength(line);
    offsets.set(line, offset);
    return offset;
  }

  function pack(element: Section | Group | Field): Tree {
    const parent = element.path.slice(0, -element.id.length);
    const detach = (path: string): string => (path.startsWith(parent) ? BESIDE + path.slice(parent.length) : path);
    if (element.kind === 'field') return keep(fieldAt(element, '', detach));
    const own = element.kind === 'group' ? { ...element, path: '', depends: moved(element.depends, detach) } : element;
    return [keep({ ...own, children: [] }), ...element.children.map(pack)];
  }

  const trees = sections.map(pack);
  return { trees, elements: Buffer.from([...offsets.keys()].join('')) };
}

export function unpackSections({ elements, trees }: PackedSections): Section[] {
  const elementAt = memoize((offset: number): unknown =>
    JSON.parse(elements.toString('utf8', offset, elements.indexOf('\n', offset))),
  );

  function unpackAll(branches: readonly Tree[], parent: string): (Group | Field)[] {
    const attach = (path: string): string => (path.startsWith(BESIDE) ? parent + path.slice(1) : path);
    return branches.map((tree) => {
      if (typeof tree === 'number') {
        const field = elementAt(tree) as Field;
        return fieldAt(field, parent + field.id, attach);
      }
      const group = elementAt(tree[0]) as Group;
      const path = parent + group.id;
      return { ...group, path, depends: moved(group.depends, attach), children: unpackAll(tree.slice(1), `${path}/`) };
    });
  }

  return trees.map((tree) => {
    const [offset, ...children] = tree as Exclude<Tree, number>;
    const section = elementAt(offset) as Section;
    return withLazyChildren(section, () => unpackAll(children, `${section.id}/`));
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
