import { expect, test } from 'vitest';
import { BACKEND, testSchema, xmlField } from '../../../test/schema.ts';
import { openTestShop } from '../../../test/shop.ts';
import { group, section } from '../../../test/xml.ts';

const COOKIE = 'Magento\\Cookie\\Model\\Config\\Backend\\';
const backed = (id: string, model: string, type = 'text') => xmlField(id, type, { backend_model: model });
const urls = (side: string) =>
  group(
    side,
    ['base_url', 'base_link_url', 'base_media_url'].map((id) => backed(id, `${BACKEND}Baseurl`)),
  );

const { check } = await testSchema({
  fields: [
    backed('url', `${BACKEND}Baseurl`),
    backed('old_url', 'adminhtml/system_config_backend_baseurl'),
    backed('address', `${BACKEND}Email\\Address`),
    backed('sender', `${BACKEND}Email\\Sender`),
    backed('zone', `${BACKEND}Locale\\Timezone`),
    backed('log', `${BACKEND}Filename`),
    backed('lifetime', `${COOKIE}Lifetime`),
    backed('path', `${COOKIE}Path`),
    backed('domain', `${COOKIE}Domain`),
    backed('base', `${BACKEND}Currency\\Base`),
    backed('shown', `${BACKEND}Currency\\DefaultCurrency`),
    backed('allow', `${BACKEND}Currency\\Allow`),
    backed('installed', `${BACKEND}Locale`, 'multiselect'),
  ],
  system: section('web', [urls('unsecure'), urls('secure')]),
});
const CURRENCIES = {
  'system/currency/installed': 'EUR,NOK,USD',
  'currency/options/allow': 'EUR,NOK',
  'currency/options/base': 'USD',
  'currency/options/default': 'NOK',
};

test.each<[string, string, string?]>([
  ['web/unsecure/base_url', 'HTTPS://Shop.Example.com/A/', 'https://shop.example.com/a/'],
  ['web/unsecure/base_url', '{{base_url}}'],
  ['web/secure/base_url', '{{unsecure_base_url}}'],
  ['web/unsecure/base_media_url', '{{unsecure_base_url}}img/'],
  ['web/unsecure/base_media_url', ''],
  ['web/secure/base_link_url', '{{secure_base_url}}'],
  ['old_url', 'http://example.com/Shop', 'http://example.com/Shop/'],
  ['address', 'desk@example.com'],
  ['sender', 'é'.repeat(127)],
  ['zone', 'Asia/Kolkata'],
  ['log', '../../var/shop.log', 'shop.log'],
  ['lifetime', '0'],
  ['path', '/shop'],
  ['domain', '.example.com'],
  ['domain', ''],
  ['base', 'USD'],
  ['shown', 'EUR'],
  ['allow', 'NOK,USD'],
  ['installed', 'NOK,USD'],
])('%s takes %j', async (path, value, stored = value) => {
  expect((await check(path, value, CURRENCIES)).value).toBe(stored);
});

test.each([
  ['web/unsecure/base_url', 'http://example.com', 'ends in /'],
  ['web/unsecure/base_url', 'ftp://example.com/', 'http or https'],
  ['web/unsecure/base_url', '{{unsecure_base_url}}', '{{base_url}}'],
  ['web/unsecure/base_link_url', '', 'full'],
  ['web/unsecure/base_link_url', '{{secure_base_url}}', 'full'],
  ['web/unsecure/base_media_url', '{{unsecure_base_url}}img', 'ends in /'],
  ['url', '{{base_url}}', 'full'],
  ['address', '', 'one email address'],
  ['address', 'a@example.com,b@example.com', 'one email address'],
  ['sender', 'Desk\nBcc', 'one line'],
  ['sender', 'é'.repeat(128), '255 bytes'],
  ['zone', 'europe/oslo', 'IANA'],
  ['lifetime', '-1', '0 or more'],
  ['path', 'shop', 'starts with /'],
  ['domain', 'http://example.com', 'host name'],
  ['base', 'CHF', 'CHF is not among the installed'],
  ['shown', 'USD', 'USD is not among the allowed'],
  ['allow', 'EUR', 'Keep NOK'],
  ['allow', 'NOK,CHF', 'CHF is not among the installed'],
  ['installed', 'EUR,NOK', 'Keep USD'],
])('%s refuses %j', async (path, value, message) => {
  await expect(check(path, value, CURRENCIES)).rejects.toThrow(message);
});

test('a cron expression follows both the frequency and the time', async () => {
  const { set, get } = await openTestShop({
    system: section(
      'rates',
      group('import', [xmlField('time', 'time'), backed('frequency', `${BACKEND}Currency\\Cron`)]),
    ),
    stores: false,
  });
  const expression = () => get('crontab/default/jobs/currency_rates_update/schedule/cron_expr');
  await set('rates/import/frequency', 'W');
  expect(await expression()).toBe('0 0 * * 1');
  await set('rates/import/time', '7:05');
  expect(await expression()).toBe('5 7 * * 1');
  await set('rates/import/frequency', 'M');
  expect(await expression()).toBe('5 7 1 * *');
});
