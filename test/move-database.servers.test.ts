import { expect, onTestFinished, test } from 'vitest';
import { createUser, listUsers } from '../lib/access/index.ts';
import { save } from '../lib/config/index.ts';
import { listHistory } from '../lib/history/index.ts';
import { startPostgres } from './postgres.ts';
import { admin, openShopAt, openTestShop } from './shop.ts';
import { field, group, section } from './xml.ts';

test('db:move takes values, history, users and uploads to PostgreSQL, where work goes on', async () => {
  const postgres = await startPostgres();
  onTestFinished(postgres.stop);
  const place = await openTestShop({
    system: section('cart', group('hold', field('days'))),
    env: { DATABASE_URL: '' },
  });
  const user = (email: string) => ({ email, password: 'a long enough password', role: null });
  await place.set('cart/hold/days', null, 'oslo');
  await createUser(place.shop, admin, user('first@example.com'));
  await place.shop.db.files.put('a/b.pdf', Buffer.from([0, 255]));

  expect((await place.cli('db:move', postgres.url)).status).toBe(0);
  expect(await place.cli('db:move', postgres.url)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('holds a shop already'),
  });

  const moved = await openShopAt(place, { DATABASE_URL: postgres.url });
  expect(moved.snapshot.rows).toEqual(place.shop.snapshot.rows);
  expect((await listHistory(moved, admin)).slice(1)).toEqual(await listHistory(place.shop, admin));
  expect(await listUsers(moved, admin)).toEqual(await listUsers(place.shop, admin));
  expect([...((await moved.db.files.get('a/b.pdf')) ?? [])]).toEqual([0, 255]);
  await createUser(moved, admin, user('second@example.com'));
  expect(
    (await save(moved, admin, { set: [{ path: 'cart/hold/days', scope: place.at(), value: '1' }] })).changes,
  ).toHaveLength(1);
  await moved.close();
});
