import { expect, test } from 'vitest';
import { createToken } from '../lib/access/index.ts';
import { listHistory } from '../lib/history/index.ts';
import { startServer } from './program.ts';
import { admin, openTestShop } from './shop.ts';
import { field, group, section } from './xml.ts';

const SAVES = 200;
const ids = Array.from({ length: SAVES }, (_, n) => `f${n}`);
const system = section('load', group('test', [...ids.map((id) => field(id)), field('shared')]));

test('200 saves at once from two processes all land, or are refused with a reason', async () => {
  const place = await openTestShop({ system, stores: false });
  const { token } = await createToken(place.shop, admin, { name: 'load', write: true });
  const servers = await Promise.all([startServer(place, ['--api-only']), startServer(place, ['--api-only'])]);
  try {
    const answers = await Promise.all(
      ids.map(async (id, n) => {
        // Every fifth is made from a stale revision, so all but one of those are rolled back as clashes.
        const stale = n % 5 === 0 && { baseRevision: 0 };
        const response = await fetch(`${servers[n % 2]?.url}/api/v1/config`, {
          method: 'PATCH',
          headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
          body: JSON.stringify({ set: { [`load/test/${id}`]: id, 'load/test/shared': id }, ...stale }),
        });
        return { id, status: response.status, stale, body: await response.json() };
      }),
    );

    const landed = answers.filter(({ status }) => status === 200).sort((a, b) => a.body.revision - b.body.revision);
    const refused = answers.filter(({ status }) => status !== 200);
    expect(refused.filter(({ status, stale, body }) => !(stale && status === 409 && body.detail))).toEqual([]);
    expect(landed.length).toBeGreaterThanOrEqual(SAVES * 0.8);
    expect(landed.map(({ body }) => body.revision)).toEqual(landed.map((_, n) => n + 1));
    expect(await place.rows()).toEqual({
      ...Object.fromEntries(landed.map(({ id }) => [`default load/test/${id}`, id])),
      'default load/test/shared': landed.at(-1)?.id,
    });
    // Each change set saw the one before it.
    const shared = (await listHistory(place.shop, admin, { path: 'load/test/shared' })).toReversed();
    expect(shared.map(({ changes }) => changes[0]?.before)).toEqual([null, ...landed.slice(0, -1).map(({ id }) => id)]);
  } finally {
    await Promise.all(servers.map((server) => server.stop()));
  }
});
