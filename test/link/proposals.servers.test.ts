import { expect, test } from 'vitest';
import { inEmergency, requireApproval, save } from '../../lib/config/index.ts';
import { resolveClash } from '../../lib/link/index.ts';
import { applyProposal, propose, scheduleProposal } from '../../lib/proposals/index.ts';
import { CLI, linkedShop, PHONE, shopBesideMagento, TITLE } from '../linked-shop.ts';
import { runSchedules } from '../review-shop.ts';
import { admin } from '../shop.ts';
import { sharedMariadb } from './databases.ts';

const mariadb = sharedMariadb();
type Linked = Awaited<ReturnType<typeof linkedShop>>;

async function draft({ shop, at }: Linked, path: string, value: string) {
  const set = [{ path, scope: at(), value }];
  return (await propose(shop, admin, { title: 'Winter' }, (seen) => save(seen, admin, { set }))).id;
}

test('a schedule has the pages refreshed, even where a save leaves that to a click', async () => {
  const t = await shopBesideMagento(mariadb);
  await t.link({ cli: CLI, cleanPages: false });
  const id = await draft(t, TITLE, 'Sale');
  await t.sync();
  expect(await t.theirRows()).toEqual({ [`0 ${TITLE}`]: 'Shop' });

  await scheduleProposal(t.shop, admin, { id, at: new Date().toISOString() });
  await runSchedules(t.shop);
  t.calls();
  await t.sync();
  expect([t.calls(), await t.theirRows()]).toEqual([
    [expect.stringContaining('full_page')],
    { [`0 ${TITLE}`]: 'Sale' },
  ]);
  await t.set(PHONE, '1');
  await t.sync();
  expect(t.calls()).toEqual(['cache:clean config']);
});

test("Magento's own changes are marked, and taking its side in a clash needs approval", async () => {
  const t = await linkedShop(mariadb);
  await t.set(TITLE, 'Ours');
  await requireApproval(t.shop, admin, { sections: ['desk'] });
  await t.setThere(TITLE, 'Theirs');
  await t.setThere(PHONE, '1');
  await t.sync();
  expect((await t.history()).find(({ changes }) => changes[0]?.path === PHONE)).toMatchObject({
    actor: 'Magento',
    unreviewed: "Changed in Magento's own admin",
  });

  await expect(resolveClash(t.shop, admin, { path: TITLE, scope: t.at(), keep: 'magento' })).rejects.toMatchObject({
    code: 'needs-approval',
  });
  expect((await t.status()).clashes).toHaveLength(1);
  await applyProposal(t.shop, inEmergency(admin, 'Agreed by phone'), { id: await draft(t, TITLE, 'Theirs') });
  await t.sync();
  expect(await t.status()).toMatchObject({ clashes: [], waiting: 0 });
});
