import { expect, test, vi } from 'vitest';
import { save } from '../../lib/config/index.ts';
import { DEFAULT_SCOPE } from '../../lib/scope/index.ts';
import { eventually, openTestApi, PHONE } from '../api.ts';
import { fakeClock } from '../clock.ts';
import { createDatabase } from '../postgres.ts';
import { admin, openShopAt } from '../shop.ts';
import { unreliableWayTo } from './unreliable-way.ts';

async function nodeBehindProxy() {
  const direct = await createDatabase(String(process.env.STORESCOPE_TEST_POSTGRES));
  const way = await unreliableWayTo(Number(new URL(direct).port));
  const url = Object.assign(new URL(direct), { port: way.port }).href;
  fakeClock('setInterval', 'clearInterval');
  const node = await openTestApi({ stores: false, env: { DATABASE_URL: url } });
  node.shop.follow(() => {});
  // The token is a moment old, and reads need it in memory.
  await node.call('stores');
  return { ...node, way: { ...way, url }, direct };
}

test('a host that falls silent ends the save that waits for it; reads go on, and all returns with the host', async () => {
  const node = await nodeBehindProxy();
  const { shop, way, call } = node;
  const saving = shop.db.transaction(async (tx) => {
    await tx.$executeRaw`UPDATE state SET revision = 99`;
    way.fallSilent();
    vi.advanceTimersByTime(11_000);
  });
  await expect(saving).rejects.toThrow('cannot be reached');
  expect([(await call(`config/${PHONE}`)).json.value, (await call('/readyz')).status]).toEqual(['100', 503]);

  way.comeBack();
  const other = await openShopAt(node, { DATABASE_URL: node.direct });
  await save(other, admin, { set: [{ path: PHONE, scope: DEFAULT_SCOPE, value: 'elsewhere' }] });
  await eventually(async () => expect((await call(`config/${PHONE}`)).json.value).toBe('elsewhere'));
  expect((await node.set(PHONE, 'after')).revision).toBe(2);
});

test('a transaction may wait as long as the host answers, and a node can stop while it does not', async () => {
  const { shop, way } = await nodeBehindProxy();
  await shop.db.transaction(async (tx) => {
    for (let second = 0; second < 15; second++) {
      const before = way.answers.count;
      vi.advanceTimersByTime(1000);
      await eventually(() => expect(way.answers.count).toBeGreaterThan(before));
    }
    // The host is asked to watch the node in turn.
    expect(await tx.$queryRaw`SHOW tcp_keepalives_idle`).toEqual([{ tcp_keepalives_idle: '10' }]);
  });

  way.fallSilent();
  const closed = vi.fn();
  void shop.close().then(closed);
  await eventually(() => {
    vi.advanceTimersByTime(1000);
    expect(closed).toHaveBeenCalled();
  });
});
