import type { SectionView } from '../../../lib/form/index.ts';
import { type FormElement, lineOf, type Outline } from './outline.ts';

/** Which elements of a page depend on which values. */
export class Ties {
  readonly #outline: Outline;
  /** By the storage path of a master. */
  readonly #dependants = new Map<string, FormElement[]>();
  /** The groups that say whether a method is on, by the storage path of a switch. */
  readonly #methods = new Map<string, FormElement[]>();
  /** One key after another edits the same value. */
  #last: { readonly edited: string; readonly reach: ReadonlySet<string> } | undefined;

  constructor(outline: Outline, { lists, listOf }: Pick<SectionView, 'lists' | 'listOf'>) {
    this.#outline = outline;
    for (const element of [...outline.groups, ...outline.fields]) {
      for (const { master } of element.view.depends ?? []) this.#tie(element, outline.fields[master]?.storagePath);
    }
    for (const group of outline.groups) {
      const { switches = [], behind = [] } = group.view.method ?? {};
      for (const path of [...switches, ...behind]) this.#methods.set(path, [...(this.#methods.get(path) ?? []), group]);
    }
    for (const field of outline.fields) {
      const { requires = [], enabledWhen } = field.view;
      const masters = enabledWhen ? [...requires, enabledWhen.master] : requires;
      for (const master of masters) this.#tie(field, outline.fields[master]?.storagePath);
      for (const path of lists[listOf[field.index] ?? -1]?.follows ?? []) this.#tie(field, path);
    }
  }

  #tie(element: FormElement, master: string | undefined): void {
    if (master !== undefined) this.#dependants.set(master, [...(this.#dependants.get(master) ?? []), element]);
  }

  /** The structure paths of all that may look different once these values are edited, however indirectly, and of the groups around it. */
  reachOf(storagePaths: readonly string[]): ReadonlySet<string> {
    const edited = storagePaths.join('\n');
    if (this.#last?.edited !== edited) this.#last = { edited, reach: this.#follow(storagePaths) };
    return this.#last.reach;
  }

  #follow(storagePaths: readonly string[]): ReadonlySet<string> {
    const hangingOn = (path: string): FormElement[] => [
      ...this.#outline.fieldsAt(path),
      ...(this.#dependants.get(path) ?? []),
    ];
    const reached = new Set(storagePaths.flatMap(hangingOn));
    // The loop also visits what it adds.
    for (const element of reached) {
      for (const next of element.kind === 'group' ? element.children : hangingOn(element.storagePath))
        reached.add(next);
    }
    const saying = [...reached].flatMap(
      (element) => (element.kind === 'field' && this.#methods.get(element.storagePath)) || [],
    );
    return new Set([...reached, ...saying].flatMap(lineOf).map(({ path }) => path));
  }
}
