import { modelKey } from '../classes/model-key.ts';
import type { Plugin } from './plugin.ts';

export interface LoadedPlugin {
  readonly plugin: Plugin;
  /** Null for a built-in. */
  readonly module: string | null;
  /** Its React fields, bundled. */
  readonly browser?: { readonly name: string; readonly code: string } | undefined;
  /** Runs one of its hooks. Whatever goes wrong in a module's code comes out as a refusal. */
  readonly run: <T>(name: string, hook: () => T | Promise<T>) => Promise<T>;
}

type Table = Exclude<keyof Plugin, 'rearrange'>;

export interface Entry<T extends Table> {
  readonly name: string;
  readonly model: NonNullable<Plugin[T]>[string];
  readonly owner: LoadedPlugin;
}

/** Looks a name up among all plug-ins. A later one wins, so a module may replace a built-in. */
export class Registry {
  readonly plugins: readonly LoadedPlugin[];
  readonly #tables = new Map<Table, ReadonlyMap<string, unknown>>();

  constructor(plugins: readonly LoadedPlugin[]) {
    this.plugins = plugins;
  }

  find<T extends Table>(table: T, name: string | null | undefined): Entry<T> | undefined {
    return name ? this.#index(table).get(table === 'rules' ? name : modelKey(name)) : undefined;
  }

  list<T extends Table>(table: T): Entry<T>[] {
    return [...this.#index(table).values()];
  }

  #index<T extends Table>(table: T): ReadonlyMap<string, Entry<T>> {
    if (!this.#tables.has(table)) {
      const entries = this.plugins.flatMap((owner) =>
        Object.entries(owner.plugin[table] ?? {}).map(
          ([name, model]) => [table === 'rules' ? name : modelKey(name), { name, model, owner }] as const,
        ),
      );
      this.#tables.set(table, new Map(entries));
    }
    return this.#tables.get(table) as ReadonlyMap<string, Entry<T>>;
  }
}
