import { expect, test } from '@playwright/test';
import { createRole, createToken } from '../lib/access/index.ts';
import { admin } from '../test/shop.ts';
import { field, group, section } from '../test/xml.ts';
import { useApp } from './app.ts';

const kiosk = section('kiosk', group('screen', field('greeting'))).replace('Test_Shop::kiosk', 'Nobody::kiosk');
const app = useApp({ system: [kiosk, section('desk', group('help', field('phone')))] });

test('a section whose resource no acl.xml declares is for full admins alone', async ({ page }) => {
  await app.open(page, '/config/kiosk');
  await page.getByRole('textbox', { name: 'Greeting' }).fill('Step right up');
  await page.getByRole('button', { name: 'Save Config' }).click();
  await expect.poll(() => app.get('kiosk/screen/greeting')).toBe('Step right up');
  expect((await app.cli('schema:lint')).stdout).toMatch(/system\.xml:2\b.*Nobody::kiosk/s);

  const role = { name: 'desk', grants: { 'Test_Shop::desk': 'write' }, scopes: null } as const;
  await expect(createRole(app.shop, admin, { ...role, grants: { 'Nobody::kiosk': 'read' } })).rejects.toThrow(
    /No acl.xml/,
  );
  await createRole(app.shop, admin, role);
  await app.signIn(page, { email: 'desk@example.com', role: 'desk' });
  await app.open(page, '/config');
  await expect(page).toHaveURL(`${app.url}/config/desk`);
  expect(await page.content()).not.toMatch(/kiosk/i);

  const read = async (path: string) => (await page.request.get(app.url + path)).text();
  const index = await read(`/data/search?scope=${app.at()}`);
  expect([index.includes('desk/help/phone'), index.includes('kiosk')]).toEqual([true, false]);
  expect(await read('/data/search/values?q=Step+right')).toBe('{"ok":true,"value":[]}');
  const byUrl = await read('/config/kiosk');
  expect([byUrl.includes('Your role does not'), byUrl.includes('Step right up')]).toEqual([true, false]);

  const { token } = await createToken(app.shop, admin, { name: 'desk', role: 'desk' });
  const byApi = await fetch(`${app.url}/api/v1/config/kiosk/screen/greeting`, {
    headers: { authorization: `Bearer ${token}` },
  });
  expect(byApi.status).toBe(403);
});
