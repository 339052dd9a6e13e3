import { Budget } from '../evaluator/frame.ts';
import type { PhpValue } from '../php-value.ts';
import type { ClassSource } from './class-source.ts';
import { Instance } from './instance.ts';

export type AliasKind = 'model' | 'block' | 'helper';

/** Where one reading finds what lies outside the class at hand. */
export interface Surroundings {
  find(className: string): ClassSource | undefined;
  /** The class behind a name that may be a Magento 1 alias. */
  classOf(name: string, kind: AliasKind): string;
  /** The answer of `toOptionArray`, for a class that need not be read. */
  optionsOf(className: string): PhpValue | undefined;
}

/** A call by which a block is given its columns, options or markup. */
export interface Setting {
  readonly target: PhpValue;
  /** In lower case. */
  readonly method: string;
  readonly args: readonly PhpValue[];
}

/** What the objects of one reading share. */
export class World {
  readonly budget = new Budget();
  readonly settings: Setting[] = [];
  readonly surroundings: Surroundings;
  readonly #shared = new Map<string, Instance>();

  constructor(surroundings: Surroundings) {
    this.surroundings = surroundings;
  }

  create(className: string, args?: readonly PhpValue[]): Instance {
    return new Instance(className, this, args);
  }

  /** Magento 2's factory of everything, which a class may ask for another by name. */
  isObjectManager(value: PhpValue): boolean {
    return value instanceof Instance && /^Magento\\Framework\\(App\\)?ObjectManager(Interface)?$/.test(value.className);
  }

  /** The one object of a class that is injected wherever it is asked for, and holds its static members too. */
  shared(className: string): Instance {
    const instance = this.#shared.get(className) ?? this.create(className);
    this.#shared.set(className, instance);
    return instance;
  }
}
