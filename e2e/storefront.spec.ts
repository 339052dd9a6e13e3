import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, test } from '@playwright/test';
import { createToken } from '../lib/access/index.ts';
import { PACKAGE_ROOT } from '../test/program.ts';
import { admin } from '../test/shop.ts';
import { useApp } from './app.ts';

const EXAMPLE = join(PACKAGE_ROOT, 'examples/storefront');
const app = useApp({ env: { STORESCOPE_MODULES: join(EXAMPLE, 'Example_Storefront') } });

test('the example storefront follows a save in the admin, at that store view alone', async ({ page, context }) => {
  const { token } = await createToken(app.shop, admin, { name: 'storefront' });
  const storefront = spawn(process.execPath, [join(EXAMPLE, 'server.js')], {
    env: { ...process.env, STORESCOPE_URL: app.url, STORESCOPE_TOKEN: token, PORT: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  try {
    const lines = createInterface(storefront.stdout)[Symbol.asyncIterator]();
    const url = String((await lines.next()).value).replace('The storefront is ready at ', '');
    const visitor = await context.newPage();
    await visitor.goto(url);
    await visitor.getByRole('link', { name: 'Oslo' }).click();
    await expect(visitor.getByRole('heading')).toHaveText('Everything for the trail');

    await app.open(page, '/config/storefront?store=oslo');
    for (const [path, value] of Object.entries({
      'home/headline': 'Alt for <turen>',
      'journal/front_name': 'dagbok',
    })) {
      const row = page.locator(`[data-path="storefront/${path}"]`);
      await row.getByRole('checkbox', { name: 'Use Website' }).uncheck();
      await row.getByRole('textbox').fill(value);
    }
    await page.getByRole('button', { name: 'Save Config' }).click();
    expect((await lines.next()).value).toContain('storefront/home/headline');

    await visitor.goto(url);
    await expect(visitor.getByRole('heading')).toHaveText('Alt for <turen>');
    await visitor.getByRole('link', { name: 'Journal' }).click();
    await expect(visitor).toHaveURL(`${url}/dagbok`);
    await expect(visitor.getByRole('heading')).toHaveText('Journal');

    await app.server.stop();
    await visitor.getByRole('link', { name: 'Porto' }).click();
    await expect(visitor.getByRole('heading')).toHaveText('Everything for the trail');
    expect((await visitor.goto(`${url}/dagbok`))?.status()).toBe(404);
  } finally {
    storefront.kill();
  }
});
