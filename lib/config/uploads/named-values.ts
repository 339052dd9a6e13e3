import type { Value } from '../../schema/index.ts';
import type { Shop } from '../shop/shop.ts';

type Named = readonly [path: string, value: Value | undefined];

/** Gives at least those of its values that are among `wanted`, which are in lower case. */
type Keeper = (shop: Shop, wanted: readonly string[]) => Named[] | Promise<Named[]>;

const PER_QUERY = 400;

const inRowsAndLocks: Keeper = ({ snapshot: { rows, locks } }) =>
  [...rows, ...locks.byPath].flatMap(([path, byScope]) =>
    [...byScope.values()].map(({ value }): Named => [path, value]),
  );

const inDefaults: Keeper = ({ snapshot }) => {
  const { default: all, websites, stores } = snapshot.schema.defaults;
  return [all, ...Object.values(websites), ...Object.values(stores)].flatMap((values) => Object.entries(values));
};

const inTable =
  (table: string): Keeper =>
  async ({ db }, wanted) => {
    const found: Named[] = [];
    for (let start = 0; start < wanted.length; start += PER_QUERY) {
      const some = wanted.slice(start, start + PER_QUERY);
      for (const column of ['old_value', 'new_value']) {
        const sql = `SELECT DISTINCT path, ${column} AS value FROM ${table} WHERE LOWER(${column}) IN (${some.map(() => '?')})`;
        const rows = await db.reading((query) => query<{ path: string; value: string }>(sql, ...some));
        found.push(...rows.map(({ path, value }): Named => [path, value]));
      }
    }
    return found;
  };

/** Everything that keeps an uploaded file by naming it. Whatever else comes to hold values belongs in this list. */
const KEEPERS: readonly Keeper[] = [inRowsAndLocks, inDefaults, inTable('config_change'), inTable('proposed_change')];

/** For each of the values that anything holds, the paths at which it does. Values are in lower case. */
export async function pathsNaming(shop: Shop, values: ReadonlySet<string>): Promise<Map<string, Set<string>>> {
  const paths = new Map<string, Set<string>>();
  for (const keeper of KEEPERS) {
    for (const [path, held] of await keeper(shop, [...values])) {
      const value = held?.toLowerCase() ?? '';
      if (values.has(value)) paths.set(value, (paths.get(value) ?? new Set<string>()).add(path));
    }
  }
  return paths;
}
