import { storeScope, type TypeID } from '../scope/index.ts';

export interface ListedStore {
  readonly id: number;
  readonly code: string;
  readonly name: string;
  readonly websiteId: number;
  readonly groupId: number;
  readonly isActive: boolean;
}

/** As much of a shop as URLs and the run mode need. The client is one. */
export interface ShopConfig {
  readonly stores: {
    readonly websites: readonly {
      readonly id: number;
      readonly code: string;
      readonly defaultGroupId: number;
      readonly isDefault: boolean;
    }[];
    readonly groups: readonly { readonly id: number; readonly code: string; readonly defaultViewId: number }[];
    readonly views: readonly ListedStore[];
  };
  /** The effective value, with the placeholders of the base URLs filled. */
  get(path: string, scope: TypeID): string | null;
}

/** A store view by its code, its id, its TypeID, or itself. */
export type StoreName = string | number | { readonly id: number };

/** Codes are compared without case, as in Magento's tables. */
export function withCode<Item extends { readonly code: string }>(
  items: readonly Item[],
  code: string,
): Item | undefined {
  const wanted = code.toLowerCase();
  return items.find((item) => item.code.toLowerCase() === wanted);
}

export function storeNamed({ stores: { views } }: ShopConfig, name: StoreName): ListedStore {
  const key = typeof name === 'object' ? name.id : name;
  // A code starts with a letter and a TypeID is above every id, so the three cannot be confused.
  const store = views.find(({ id }) => id === Number(key) || storeScope(id) === key) ?? withCode(views, String(key));
  if (!store) throw new RangeError(`There is no store view "${key}".`);
  return store;
}
