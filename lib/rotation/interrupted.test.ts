import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PACKAGE_ROOT, runProgram } from '../../test/program.ts';
import { scratch } from '../../test/scratch.ts';
import { admin, openShopAt, openTestShop } from '../../test/shop.ts';
import { ENCRYPTED, field, group, section } from '../../test/xml.ts';
import { inviteUser } from '../access/index.ts';
import { type Shop, setLock } from '../config/index.ts';
import { generateKey, invalidateOldKeys, reencrypt } from './index.ts';

const system = section('pay', group('card', field('secret', { type: 'obscure', body: ENCRYPTED })));
const SECRET = 'pay/card/secret';

/** Every secret of the shop in clear, with the history of the saves alone: rotating adds to the rest. */
async function secretsOf({ snapshot, keys, db }: Shop) {
  const stored = await db.reading((query) =>
    query<{ text: string }>(`SELECT totp_secret AS text FROM admin_user UNION ALL
      SELECT new_value FROM config_change JOIN revision ON revision.id = revision_id WHERE kind = 'save'`),
  );
  const values = [...snapshot.rowsOf(SECRET).values(), ...(snapshot.locks.byPath.get(SECRET)?.values() ?? [])];
  return [...stored.map(({ text }) => text), ...values.map(({ value }) => value)]
    .map((text) => keys.decrypt(text ?? ''))
    .sort();
}

test('a process killed before any lasting step of a rotation leaves every secret readable, and the rest can be done', async () => {
  const place = await openTestShop({ system, env: { DATABASE_URL: '' } });
  await place.set(SECRET, 'earlier');
  await place.set(SECRET, 'row');
  await setLock(place.shop, admin, { path: SECRET, scope: place.at('oslo'), target: 'env', value: 'locked' });
  await inviteUser(place.shop, admin, { email: 'ada@example.com', role: null });
  await (await place.shop.db.client()).user.updateMany({ data: { totpSecret: place.shop.keys.encrypt('seed') } });
  await place.shop.close();
  const expected = ['earlier', 'locked', 'row', 'row', 'seed'];

  let start = join(place.folder, 'data');
  const kills: number[] = [];
  for (const command of ['generate', 'reencrypt', 'invalidate']) {
    for (let step = 1; ; step++) {
      const data = scratch();
      cpSync(start, data, { recursive: true });
      const env = { ...place.env, STORESCOPE_DATA_DIR: data };
      const killing = {
        NODE_OPTIONS: `--require "${join(PACKAGE_ROOT, 'test/kill-at-step.cjs')}"`,
        KILL_AT_STEP: String(step),
      };
      const { status } = await runProgram({ ...place, env: { ...env, ...killing } }, [
        `encryption:key:${command}`,
        '--force',
      ]);
      if (status !== null) {
        expect(status).toBe(0);
        kills.push(step - 1);
        start = data;
        break;
      }

      const shop = await openShopAt({ ...place, env });
      expect(await secretsOf(shop), `${command}, step ${step}`).toEqual(expected);
      if (shop.keys.newest === 0) await generateKey(shop, admin, { force: true });
      await reencrypt(shop, admin, { force: true });
      await invalidateOldKeys(shop, admin, { force: true });
      expect([shop.keys.invalidated, await secretsOf(shop)]).toEqual([[0], expected]);
      expect(readdirSync(data).filter((name) => name.endsWith('draft'))).toEqual([]);
    }
  }
  // The ring and its revision; the rows, the file and its revision, the second factor and history, the log; the ring again.
  expect(kills).toEqual([2, 6, 2]);
});
