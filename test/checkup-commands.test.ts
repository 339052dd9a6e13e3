import { expect, test } from 'vitest';
import { openTestShop } from './shop.ts';

test('config:check stops a deployment until each error is mended or accepted', async () => {
  const { cli, set } = await openTestShop();
  expect(await cli('config:check')).toMatchObject({ status: 0, stdout: 'No findings.\n' });

  await set('web/unsecure/base_url', 'https://fjord.no/');
  for (const sender of ['general', 'sales', 'support']) await set(`trans_email/ident_${sender}/email`, 'hei@fjord.no');
  await set('web/unsecure/base_url', 'http://fjord.pt/', 'south');
  const failed = await cli('config:check', '--production', '--json');
  expect(failed.status).toBe(1);
  expect(JSON.parse(failed.stdout)).toEqual([
    {
      rule: 'http-url',
      severity: 'error',
      scope: 'websites',
      code: 'south',
      path: 'web/unsecure/base_url',
      message: '"http://fjord.pt/" is not encrypted. Use https.',
      views: 1,
    },
  ]);

  const accept = ['config:accept', 'web/unsecure/base_url', '--scope=websites', '--scope-code=south'];
  expect((await cli(...accept)).status).toBe(2);
  expect((await cli(...accept, '--reason', 'Behind the VPN')).status).toBe(0);
  expect(await cli('config:check', '--production', '--accepted')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/at websites south \[http-url\].*Behind the VPN\n\nNo findings, 1 accepted\.\n$/s),
  });
});
