import { once } from 'node:events';
import { type AddressInfo, createConnection, createServer, type Socket } from 'node:net';
import { expect, onTestFinished, test, vi } from 'vitest';
import { save } from '../../lib/config/index.ts';
import { DEFAULT_SCOPE } from '../../lib/scope/index.ts';
import { eventually, openTestApi, PHONE } from '../api.ts';
import { fakeClock } from '../clock.ts';
import { createDatabase } from '../postgres.ts';
import { admin, openShopAt } from '../shop.ts';

/** A way to a database that can stop forwarding, and then closes nothing. */
async function unreliableWayTo(databaseUrl: string) {
  const url = new URL(databaseUrl);
  const port = Number(url.port);
  const sockets: Socket[] = [];
  const answers = { count: 0 };
  let isSilent = false;
  const proxy = createServer({ allowHalfOpen: true }, (near) => {
    sockets.push(near.on('error', () => {}));
    if (isSilent) return;
    const far = createConnection(port, '127.0.0.1').on('error', () => {});
    sockets.push(far);
    near.pipe(far).pipe(near);
    // The name that PostgreSQL gives to the column of `SELECT 1`.
    far.on('data', (bytes) => bytes.includes('?column?') && answers.count++);
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  url.port = String((proxy.address() as AddressInfo).port);

  /** As after a restart of the host: new connections work, and the old ones are gone. */
  function comeBack() {
    isSilent = false;
    for (const socket of sockets.splice(0)) socket.destroy();
  }
  onTestFinished(() => {
    proxy.close();
    comeBack();
  });
  return {
    url: url.href,
    answers,
    comeBack,
    fallSilent() {
      isSilent = true;
      for (const socket of sockets) socket.unpipe();
    },
  };
}

async function nodeBehindProxy() {
  const direct = await createDatabase(String(process.env.STORESCOPE_TEST_POSTGRES));
  const way = await unreliableWayTo(direct);
  fakeClock('setInterval', 'clearInterval');
  const node = await openTestApi({ stores: false, env: { DATABASE_URL: way.url } });
  node.shop.follow(() => {});
  // The token is a moment old, and reads need it in memory.
  await node.call('stores');
  return { ...node, way, direct };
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
