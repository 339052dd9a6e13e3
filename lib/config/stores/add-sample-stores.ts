import type { Actor } from '../../access/index.ts';
import { isRefusal, Refusal } from '../../refusal/index.ts';
import { isUntouched, type StoreTree, withSampleStores } from '../../stores/index.ts';
import type { Shop } from '../shop/shop.ts';
import type { Assignment } from '../write/change-set.ts';
import { checkChanges } from '../write/check-changes.ts';
import { save } from '../write/save.ts';
import { changeStores } from './change-stores.ts';

const NAME = 'general/store_information/name';
const LOCALE = 'general/locale/code';

const SAMPLES = [
  ['websites', 'europe', NAME, 'Example Europe'],
  ['websites', 'europe', LOCALE, 'en_GB'],
  ['stores', 'europe_de', LOCALE, 'de_DE'],
  ['stores', 'europe_fr', LOCALE, 'fr_FR'],
  ['websites', 'americas', NAME, 'Example Americas'],
  ['stores', 'americas_es', LOCALE, 'es_MX'],
] as const;

/** Gives the sample stores something to inherit and to override. What a module, a lock or the role refuses is left out. */
async function addSampleValues(shop: Shop, actor: Actor): Promise<void> {
  const set: Assignment[] = [];
  for (const [type, code, path, value] of SAMPLES) {
    const scope = shop.snapshot.stores.find(type, code);
    if (scope === undefined || shop.snapshot.lockOn(path, scope)) continue;
    try {
      await checkChanges(shop, actor, { set: [{ path, scope, value }] });
      set.push({ path, scope, value });
    } catch (error) {
      if (!isRefusal(error)) throw error;
    }
  }
  if (set.length > 0) await save(shop, actor, { set, note: 'Sample values' });
}

export async function addSampleStores(shop: Shop, actor: Actor): Promise<void> {
  const edit = (stores: StoreTree): StoreTree => {
    if (!isUntouched(stores))
      throw new Refusal('invalid', 'This shop has stores of its own, so the sample stores were not added.');
    return withSampleStores(stores);
  };
  await changeStores(shop, actor, edit, 'Sample stores');
  await addSampleValues(shop, actor);
}
