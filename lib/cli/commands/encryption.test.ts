import { expect, test } from 'vitest';
import { openTestShop } from '../../../test/shop.ts';
import { field, group, section } from '../../../test/xml.ts';

test('status sums up what a key protects, and a lock says that a plain delete leaves it', async () => {
  const path = 'desk/help/key';
  const { cli, set } = await openTestShop({
    system: section('desk', group('help', field('key', { type: 'obscure' }))),
  });
  await set(path, 'in a row', 'oslo');
  await cli('config:set', path, 'in a file', '--lock-env');
  expect((await cli('encryption:key:status')).stdout).toMatch(/^0 +newest +2 +1 +1 +0 +0 +2$/m);
  expect(await cli('config:delete', path)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('still locked by env.php'),
  });
});
