import type { ModelContext, Value } from '../../schema/index.ts';
import type { TypeID } from '../../scope/index.ts';
import type { ShopState } from '../shop/shop.ts';

export interface ContextOptions {
  /** Unsaved values by storage path, with secrets in clear. */
  readonly edits?: Readonly<Record<string, Value>> | undefined;
  readonly locale?: string | undefined;
}

/** The shop as a plug-in or a built-in model sees it. It checks no rights: what it reads stays on the server. */
export function modelContext(
  { snapshot, keys }: ShopState,
  scope: TypeID,
  { edits = {}, locale = 'en_US' }: ContextOptions = {},
): ModelContext {
  return {
    scope,
    locale,
    websites: snapshot.stores.websites,
    views: snapshot.stores.views,
    lists: snapshot.lists,
    read(path) {
      if (Object.hasOwn(edits, path)) return edits[path] ?? null;
      const value = snapshot.resolve(path, scope)?.value ?? null;
      return value && snapshot.schema.secretPaths.has(path) ? (keys.reveal(value) ?? null) : value;
    },
  };
}
