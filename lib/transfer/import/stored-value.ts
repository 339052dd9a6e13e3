import { isInClear, type ShopState } from '../../config/index.ts';
import { type Value, withShopIds } from '../../schema/index.ts';
import type { TypeID } from '../../scope/index.ts';
import { type KeyRing, looksEncrypted } from '../../secrets/index.ts';
import type { Entry } from '../../value-files/index.ts';

/**
 * An imported value as it is to be stored. A secret in clear, or under the ring of an env.php that came along, is
 * encrypted with our ring; one that equals the saved secret keeps the saved text, so a second import changes nothing.
 */
export function storedValue(
  shop: ShopState,
  { path, value, order }: Entry,
  scope: TypeID,
  theirKeys: KeyRing | undefined,
): { value: Value | undefined; isUnreadable?: boolean } {
  const { snapshot, keys } = shop;
  if (!value || !(order === 'encrypt' || snapshot.schema.secretPaths.has(path) || looksEncrypted(value))) {
    // An export gives a region's id for its code, which is no change.
    const held = snapshot.row(path, scope)?.value;
    return { value: held && withShopIds(snapshot, path, held) === withShopIds(snapshot, path, value) ? held : value };
  }

  const underOurs = order === 'encrypt' ? undefined : keys.decrypt(value);
  const clear =
    order === 'encrypt'
      ? value
      : (underOurs ?? theirKeys?.decrypt(value) ?? (isInClear(shop, path, value) ? value : undefined));
  if (clear === undefined) return { value, isUnreadable: true };

  const saved = snapshot.row(path, scope)?.value;
  if (saved && keys.decrypt(saved) === clear) return { value: saved };
  return { value: underOurs === undefined ? keys.encrypt(clear) : value };
}
