import { expect, test } from 'vitest';
import { openTestShop } from '../../../test/shop.ts';
import { field, group, section } from '../../../test/xml.ts';

test("a placeholder stays in the row, and gives each website's media its own host", async () => {
  const system = section('web', group('unsecure', [field('base_url'), field('base_media_url')]));
  const { set, rows, cli } = await openTestShop({ system });
  await set('web/unsecure/base_url', 'http://no.example.com/', 'north');
  await set('web/unsecure/base_url', 'http://pt.example.com/', 'south');
  await set('web/unsecure/base_media_url', '{{unsecure_base_url}}img/');

  const shown = await Promise.all([
    cli('url:show', '--scope-code=oslo', '--type', 'media'),
    cli('url:show', '/logo.png', '--scope-code=porto', '--type', 'media'),
    cli('url:show', 'cart/'),
    cli('url:show', '--scope-code=lima'),
  ]);
  expect(shown.map(({ status, stdout }) => `${status} ${stdout.trim()}`)).toEqual([
    '0 http://no.example.com/img/',
    '0 http://pt.example.com/img/logo.png',
    '0 http://localhost/cart/',
    '1 ',
  ]);
  expect(await rows()).toHaveProperty(['default web/unsecure/base_media_url'], '{{unsecure_base_url}}img/');
});
