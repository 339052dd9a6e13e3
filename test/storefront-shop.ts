import { type Client, fromSnapshot } from '../lib/client/index.ts';

type Values = Record<string, string | null>;

const named = (id: number, code: string): { id: number; code: string; name: string } => ({ id, code, name: code });

/** A client without a server: north has oslo, bergen and the disabled narvik in one group and outlet in another; south has porto. */
export function storefrontShop(values: Record<string, Values> = {}): Client {
  const websites = [
    { ...named(1, 'north'), defaultGroupId: 1, isDefault: true },
    { ...named(2, 'south'), defaultGroupId: 2, isDefault: false },
  ];
  const groups = [
    { ...named(1, 'fjords'), websiteId: 1, defaultViewId: 1, rootCategoryId: 0 },
    { ...named(2, 'coast'), websiteId: 2, defaultViewId: 3, rootCategoryId: 0 },
    { ...named(3, 'sale'), websiteId: 1, defaultViewId: 5, rootCategoryId: 0 },
  ];
  const stores = [
    { ...named(1, 'oslo'), websiteId: 1, groupId: 1, isActive: true },
    { ...named(2, 'bergen'), websiteId: 1, groupId: 1, isActive: true },
    { ...named(3, 'porto'), websiteId: 2, groupId: 2, isActive: true },
    { ...named(4, 'narvik'), websiteId: 1, groupId: 1, isActive: false },
    { ...named(5, 'outlet'), websiteId: 1, groupId: 3, isActive: true },
  ];
  const scopes = [
    { scope: 'default' as const, id: 0, values: values.default ?? {} },
    ...websites.map(({ id, code }) => ({ scope: 'websites' as const, id, values: values[code] ?? {} })),
    ...stores.map(({ id, code }) => ({ scope: 'stores' as const, id, values: values[code] ?? {} })),
  ];
  return fromSnapshot({ revision: 1, stores: { websites, groups, stores }, scopes });
}
