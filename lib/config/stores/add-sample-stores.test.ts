import { expect, test } from 'vitest';
import { admin, openTestShop } from '../../../test/shop.ts';
import { addSampleStores } from '../index.ts';

test('the sample stores inherit some values and override others, but for what is locked', async () => {
  const env = { CONFIG__DEFAULT__GENERAL__STORE_INFORMATION__NAME: 'Locked' };
  const { shop, get } = await openTestShop({ stores: false, env });
  await addSampleStores(shop, admin);
  const locales = ['europe_de', 'europe_en', 'americas_es'].map((code) => get('general/locale/code', code));
  expect(await Promise.all(locales)).toEqual(['de_DE', 'en_GB', 'es_MX']);
  expect(await get('general/store_information/name', 'europe_de')).toBe('Locked');
});
