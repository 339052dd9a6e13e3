import { Perm } from '../../scope/index.ts';
import type { Field, Module, Section } from '../declarations.ts';
import { memoize, once } from '../memoize.ts';
import type { Variants } from '../plugins/plugin.ts';
import { withShownAt } from '../reader/index.ts';
import type { Read } from '../schema.ts';
import { eachField, type Parent, rebased, withPaths } from './tree.ts';

interface Index {
  readonly byPath: Map<string, Field>;
  readonly byStoragePath: Map<string, Field[]>;
  readonly parents: Map<Field, Parent>;
}

interface Varied extends Variants {
  readonly declared: readonly Section[];
  readonly arranged: (copy: Section) => Section;
  readonly index: () => Index;
}

function indexOf(sections: readonly Section[]): Index {
  const index: Index = { byPath: new Map(), byStoragePath: new Map(), parents: new Map() };
  for (const section of sections) {
    eachField(section, (field, parent) => {
      index.parents.set(field, parent);
      if (!index.byPath.get(field.path)?.shownAt) index.byPath.set(field.path, field);
      const sharing = index.byStoragePath.get(field.storagePath);
      // The copies of a section repeat most of their fields.
      const repeats = (other: Field): boolean => other.path === field.path && other.shownAt === field.shownAt;
      if (!sharing) index.byStoragePath.set(field.storagePath, [field]);
      else if (!sharing.some(repeats)) sharing.push(field);
    });
  }
  return index;
}

function arrange(original: Section, copy: Section, { layOut }: Variants, modules: readonly Module[]): Section {
  const rename = rebased(copy.id, original.id);
  const section = { ...original, children: copy.children.map((child) => withPaths(child, rename)) };
  return withShownAt(layOut?.(section) ?? section, modules);
}

/** Where each field stands, in every arrangement. Nothing is built before it is asked for. */
export class Layout {
  readonly #listed: readonly Section[];
  readonly #plain: readonly Section[];
  readonly #varied: readonly Varied[];
  readonly #plainIndex = once(() => indexOf(this.#plain));
  readonly #indexOfCopy = memoize((section: Section) => indexOf([section]));
  readonly #variedPaths = once(() => {
    const paths = new Set<string>();
    this.#eachVariedPath((path) => paths.add(path));
    return paths;
  });

  constructor(sections: readonly Section[], variants: readonly Variants[], modules: readonly Module[]) {
    this.#varied = variants.flatMap((each) => {
      const original = sections.find(({ id }) => id === each.section);
      const declared = sections.filter(({ id }) => each.copies.includes(id));
      if (!original || declared.length === 0) return [];
      const arranged = memoize((copy: Section) => arrange(original, copy, each, modules));
      return { ...each, declared, arranged, index: once(() => indexOf(declared.map(arranged))) };
    });
    const isCopy = (id: string): boolean =>
      this.#varied.some((each) => each.section !== id && each.copies.includes(id));
    const own = sections.filter(({ id }) => !isCopy(id));
    this.#listed = own.filter(({ shownAt }) => shownAt !== Perm.None);
    this.#plain = own.filter(({ id }) => !this.#varied.some(({ section }) => section === id));
  }

  sections(read: Read): readonly Section[] {
    if (this.#varied.length === 0) return this.#listed;
    return this.#listed.map((section) => {
      const varied = this.#varied.find((each) => each.section === section.id);
      if (!varied) return section;
      const chosen = varied.choose(read);
      return varied.arranged(varied.declared.find(({ id }) => id === chosen) ?? varied.declared[0] ?? section);
    });
  }

  /** Visits every field as it is declared, with its storage path as arranged, and builds no arrangement. */
  eachStoragePath(visit: (storagePath: string, field: Field) => void): void {
    for (const section of this.#plain) eachField(section, (field) => visit(field.storagePath, field));
    this.#eachVariedPath(visit);
  }

  field(path: string): Field | undefined {
    const [sectionId = ''] = path.split('/', 1);
    if (sectionId === path) return undefined;
    const varied = this.#varied.find(({ section, copies }) => section === sectionId || copies.includes(sectionId));
    if (!varied) return this.#plainIndex().byPath.get(path);
    const copy = varied.declared.find(({ id }) => id === sectionId && id !== varied.section);
    if (!copy) return varied.index().byPath.get(path);
    return this.#indexOfCopy(varied.arranged(copy)).byPath.get(rebased(copy.id, varied.section)(path));
  }

  fieldsAt(storagePath: string): readonly Field[] {
    const plain = this.#plainIndex().byStoragePath.get(storagePath) ?? [];
    if (!this.#variedPaths().has(storagePath)) return plain;
    return [...this.#varied.flatMap(({ index }) => index().byStoragePath.get(storagePath) ?? []), ...plain];
  }

  /** The fields of its group, itself among them. */
  siblings(field: Field): readonly Field[] {
    const parent = this.#parentOf(field) ?? this.#parentOf(this.field(field.path));
    return parent?.children.filter((child) => child.kind === 'field') ?? [field];
  }

  #parentOf(field: Field | undefined): Parent | undefined {
    if (!field) return undefined;
    const varied = this.#varied.find(({ section }) => field.path.startsWith(`${section}/`));
    return (varied?.index() ?? this.#plainIndex()).parents.get(field);
  }

  #eachVariedPath(visit: (storagePath: string, field: Field) => void): void {
    for (const { section, declared } of this.#varied) {
      for (const copy of declared) {
        const rename = rebased(copy.id, section);
        eachField(copy, (field) => visit(field.configPath ?? rename(field.storagePath), field));
      }
    }
  }
}
