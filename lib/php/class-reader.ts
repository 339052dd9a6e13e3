import { type ClassSource, parseClass } from './class-source.ts';
import { Instance, unlessUnreadable } from './instance.ts';
import { optionsOfMethod, optionsOfSelect, type PhpOption } from './option-list.ts';
import { phpText } from './php-value.ts';
import { type PhpTable, tableOf } from './table-columns.ts';

/** The text of the file that declares a class, when it is on disk. */
export type SourceOf = (className: string) => string | undefined;

/** Reads classes as data, following parents and other classes' constants. Undefined means that only PHP could tell. */
export class PhpClassReader {
  readonly #sourceOf: SourceOf;
  readonly #parsed = new Map<string, ClassSource | undefined>();

  constructor(sourceOf: SourceOf) {
    this.#sourceOf = sourceOf;
  }

  /** Nearest first, up to and including the first that is not on disk. */
  ancestors(className: string): string[] {
    return this.#instance(className).lineage.flatMap(({ parent }) => parent ?? []);
  }

  constant(className: string, name: string): string | undefined {
    const value = unlessUnreadable(() => this.#instance(className).constant(name));
    return value === undefined || value instanceof Map ? undefined : phpText(value);
  }

  options(className: string, { method = 'toOptionArray', isMultiselect = false } = {}): PhpOption[] | undefined {
    return optionsOfMethod(this.#instance(className), method, isMultiselect);
  }

  table(className: string): PhpTable | undefined {
    return unlessUnreadable(() => tableOf(this.#instance(className)));
  }

  rendererOptions(className: string): PhpOption[] | undefined {
    return optionsOfSelect(this.#instance(className));
  }

  #instance(className: string): Instance {
    return new Instance(className.replace(/^\\/, ''), (name) => {
      const key = name.toLowerCase();
      if (!this.#parsed.has(key)) {
        const source = this.#sourceOf(name);
        this.#parsed.set(key, source === undefined ? undefined : parseClass(source, name));
      }
      return this.#parsed.get(key);
    });
  }
}
