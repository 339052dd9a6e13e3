import { type PhpArray, type PhpValue, toPhp } from '../../php/index.ts';
import { rowsOfStores } from '../../value-files/index.ts';
import type { Exported, FormatWriter } from './format-writer.ts';

function branchAt(root: PhpArray, keys: readonly string[]): PhpArray {
  return keys.reduce((branch, key) => {
    const known = branch.get(key);
    const inner: PhpArray = known instanceof Map ? known : new Map();
    branch.set(key, inner);
    return inner;
  }, root);
}

/** `keysOf` cuts a path into the keys that lead to its value. */
function byScope({ rows }: Exported, keysOf: (path: string) => string[]): PhpArray {
  const document: PhpArray = new Map(['default', 'websites', 'stores'].map((type) => [type, new Map()]));
  // Sorted by code, so that a new row does not move a whole store's block.
  for (const { type, code, path, value } of rows.toSorted((a, b) => (a.code < b.code ? -1 : Number(a.code > b.code)))) {
    const keys = [type, ...(type === 'default' ? [] : [code]), ...keysOf(path)];
    branchAt(document, keys.slice(0, -1)).set(keys.at(-1) ?? '', value);
  }
  return document;
}

/** Magento's `app:config:import` deletes whatever `scopes` lacks, and with the admin scope every default value of the catalog. */
function withAdminScope(exported: Exported): Exported {
  if (!exported.stores) return exported;
  const admin = rowsOfStores({
    websites: [{ id: 0, code: 'admin', name: 'Admin', sortOrder: 0, defaultGroupId: 0, isDefault: false }],
    groups: [
      { id: 0, code: 'default', name: 'Default', websiteId: 0, sortOrder: 0, defaultViewId: 0, rootCategoryId: 0 },
    ],
    views: [{ id: 0, code: 'admin', name: 'Admin', websiteId: 0, groupId: 0, sortOrder: 0, isActive: true }],
  });
  const { websites, groups, stores } = exported.stores;
  return {
    ...exported,
    stores: {
      websites: [...admin.websites, ...websites],
      groups: [...admin.groups, ...groups],
      stores: [...admin.stores, ...stores],
    },
  };
}

/** As Magento's `app:config:dump` has them: groups by id, the others by code. */
function scopesOf({ stores }: Exported): [string, PhpValue][] {
  if (!stores) return [];
  const tables = Object.entries(stores).map(([table, rows]): [string, PhpValue] => [
    table,
    new Map(
      rows.map((row: Record<string, string | number>) => [
        String(table === 'groups' ? row.group_id : row.code),
        new Map(Object.entries(row)),
      ]),
    ),
  ]);
  return [['scopes', new Map(tables)]];
}

export const writeJson: FormatWriter = (exported) => {
  const document = new Map([...byScope(exported, (path) => [path]), ...scopesOf(exported)]);
  return `${JSON.stringify(document, (_, value) => (value instanceof Map ? Object.fromEntries(value) : value), 2)}\n`;
};

export const writePhp: FormatWriter = (exported) => {
  const saved = new Set(exported.rows.map(({ path }) => path));
  // Nothing can be nested under a key that holds a value, so from there on the path stays in one piece.
  function keysOf(path: string): string[] {
    const segments = path.split('/');
    const blocked = segments.findIndex((_, at) => {
      const above = segments.slice(0, at + 1).join('/');
      return saved.has(above) || exported.schema.storagePaths.has(above);
    });
    return [...segments.slice(0, blocked), segments.slice(blocked).join('/')];
  }
  return toPhp(new Map([...scopesOf(withAdminScope(exported)), ['system', byScope(exported, keysOf)]]));
};
