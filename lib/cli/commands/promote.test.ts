import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BASE_URL, KEY, openTestApi, PHONE } from '../../../test/api.ts';
import { admin } from '../../../test/shop.ts';
import { applyProposal } from '../../proposals/index.ts';

test('config:promote makes a proposal from a file or a URL, and prints its id alone', async () => {
  const [staging, live] = [await openTestApi(), await openTestApi()];
  await live.set('pay/card/title', 'Ours');
  await live.set(KEY, 'live-key');
  const file = join(live.folder, 'staging.json');
  writeFileSync(
    file,
    JSON.stringify({ default: { [BASE_URL]: 'http://staging.test/' }, stores: { oslo: { [PHONE]: '7' } } }),
  );

  const first = await live.cli('config:promote', file, '--prune');
  expect(first.stdout).toBe('1\n');
  expect(first.stderr).toMatch(/Left out: \+ web\/unsecure\/base_url .* It is an address/);
  expect(await live.get(PHONE, 'oslo')).toBe('100');
  await applyProposal(live.shop, admin, { id: 1 });
  expect(Object.keys(await live.rows())).toEqual([`default ${KEY}`, `oslo ${PHONE}`]);

  await staging.set(PHONE, '7', 'oslo');
  await staging.set(KEY, 'staging-key');
  const same = await live.cli('config:promote', staging.url, '--token', staging.token);
  expect(same).toMatchObject({ status: 0, stdout: '', stderr: expect.stringContaining('no proposal was made') });
  const second = await live.cli('config:promote', staging.url, '--token', staging.token, '--include', 'pay');
  expect(second.stdout + second.stderr).not.toContain('staging-key');
  await applyProposal(live.shop, admin, { id: Number(second.stdout) });
  expect(await live.get(KEY)).toBe('staging-key');
});
