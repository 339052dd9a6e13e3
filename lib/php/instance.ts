import type { ClassSource } from './class-source.ts';
import { evaluate } from './evaluate.ts';
import { follow } from './follow.ts';
import { Budget, type Frame, Unreadable } from './frame.ts';
import { fillPhrase } from './functions.ts';
import type { PhpArray, PhpValue } from './php-value.ts';
import { methodCalled, type Node, type NodeOf, nameOf, nodesIn } from './syntax.ts';

export type FindClass = (name: string) => ClassSource | undefined;

export interface Method {
  readonly owner: ClassSource;
  readonly node: NodeOf<'method'>;
}

/** Gives undefined in place of whatever needs PHP to run, or never ends. */
export function unlessUnreadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Unreadable || error instanceof RangeError) return undefined;
    throw error;
  }
}

/** What can be known of an object of a class from its source and its ancestors', with no constructor run. */
export class Instance {
  /** The class and those of its ancestors that are on disk, nearest first. */
  readonly lineage: ClassSource[] = [];
  readonly #find: FindClass;
  readonly #budget: Budget;
  readonly #properties: PhpArray = new Map();

  constructor(name: string | undefined, find: FindClass, budget = new Budget()) {
    this.#find = find;
    this.#budget = budget;
    let next = name ? find(name) : undefined;
    while (next && !this.lineage.includes(next)) {
      this.lineage.push(next);
      next = next.parent ? find(next.parent) : undefined;
    }
  }

  constant(name: string): PhpValue | undefined {
    this.#budget.spend(100);
    for (const owner of this.lineage) {
      const value = owner.constants.get(name);
      if (value) return evaluate(value, this.frame(owner));
      for (const declared of owner.interfaces) {
        const inherited = this.#other(declared).constant(name);
        if (inherited !== undefined) return inherited;
      }
    }
    return undefined;
  }

  /** The nearest method of that name; with `above`, the one that `parent::` means there. */
  method(name: string, above?: ClassSource): Method | undefined {
    for (const owner of this.lineage.slice(above ? this.lineage.indexOf(above) + 1 : 0)) {
      const node = owner.methods.get(name.toLowerCase());
      if (node?.body) return { owner, node };
    }
    return undefined;
  }

  /** The method that a call on `$this`, `self`, `static` or `parent` reaches. */
  methodFor({ what }: NodeOf<'call'>, caller: ClassSource): Method | undefined {
    const isOwn =
      (what.kind === 'propertylookup' && nameOf(what.what) === 'this') ||
      (what.kind === 'staticlookup' && what.what.kind.endsWith('reference'));
    if (!isOwn) return undefined;
    return this.method(nameOf(what.offset) ?? '', what.what.kind === 'parentreference' ? caller : undefined);
  }

  run(method: Method | undefined, args: readonly PhpValue[]): PhpValue | undefined {
    if (!method) return undefined;
    const frame = this.frame(method.owner);
    method.node.arguments.forEach(({ name, value }, i) => {
      frame.variables.set(name.name, args[i] ?? (value && evaluate(value, frame)));
    });
    return follow(method.node.body, frame) ?? null;
  }

  frame(owner: ClassSource): Frame {
    return {
      budget: this.#budget,
      variables: new Map(),
      properties: (name) => this.#initialise(name),
      constant: (node) => (node.kind === 'staticlookup' ? this.#classConstant(node, owner) : undefined),
      call: (node, args) => {
        if (methodCalled(node) === '__') return fillPhrase(...args());
        const { what } = node;
        if (what.kind !== 'staticlookup' || what.what.kind !== 'name')
          return this.run(this.methodFor(node, owner), args());
        const other = this.#other(owner.resolve(what.what.name));
        return other.run(other.method(nameOf(what.offset) ?? ''), args());
      },
    };
  }

  #classConstant({ what, offset }: NodeOf<'staticlookup'>, owner: ClassSource): PhpValue | undefined {
    const [className, name] = [this.#classNamed(what, owner), nameOf(offset) ?? ''];
    return name === 'class' ? className : this.#other(className).constant(name);
  }

  #classNamed(node: Node, owner: ClassSource): string | undefined {
    if (node.kind === 'name') return owner.resolve(node.name);
    if (node.kind === 'selfreference') return owner.name;
    if (node.kind === 'parentreference') return owner.parent;
    return node.kind === 'staticreference' || nameOf(node) === 'this' ? this.lineage[0]?.name : undefined;
  }

  #initialise(name: string): PhpArray {
    // What a constructor fills in is not what the declaration says, so such a property stays unknown.
    if (this.#properties.has(name) || this.#isConstructed(name)) return this.#properties;
    const owner = this.lineage.find(({ properties }) => properties.has(name));
    const value = owner?.properties.get(name);
    // Magento's base classes declare `_options` as an empty cache, and are seldom on disk.
    if (owner || name === '_options')
      this.#properties.set(name, owner && value ? evaluate(value, this.frame(owner)) : null);
    return this.#properties;
  }

  #isConstructed(property: string): boolean {
    return this.lineage
      .flatMap(({ methods }) => ['__construct', '_construct'].flatMap((name) => nodesIn(methods.get(name) ?? null)))
      .some((node) => node.kind === 'propertylookup' && nameOf(node.offset) === property);
  }

  #other(name: string | undefined): Instance {
    return new Instance(name, this.#find, this.#budget);
  }
}
