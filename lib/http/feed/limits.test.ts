import { IncomingMessage, ServerResponse } from 'node:http';
import { Socket } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { openTestApi } from '../../../test/api.ts';
import { admin, openTestShop } from '../../../test/shop.ts';
import { TokenGate } from '../../access/index.ts';
import { commit } from '../../config/index.ts';
import { createLog } from '../log.ts';
import { Feed } from './feed.ts';
import { viewerOf } from './viewer.ts';

/** Gives what a stream that resumes after a revision starts with. */
async function firstEvent({ request }: Awaited<ReturnType<typeof openTestApi>>, after: number) {
  const { body } = await request('events', { headers: { 'last-event-id': String(after) } });
  let text = '';
  for await (const piece of body ?? []) {
    text += Buffer.from(piece).toString();
    if (text.includes('data:')) break;
  }
  return /^(?:event|id): (.*)$/m.exec(text)?.[1];
}

test('5,000 revisions are replayed, and one more is a reset', async () => {
  const api = await openTestApi();
  const start = api.shop.snapshot.revision;
  const revisions = Array.from({ length: 5001 }, (_, n) => ({ id: start + n + 1, time: new Date(), actor: 'Test' }));
  await api.shop.db.transaction(async (tx) => {
    await tx.revision.createMany({ data: revisions.map((revision) => ({ ...revision, kind: 'lock' })) });
    await tx.state.updateMany({ data: { revision: start + revisions.length } });
  });
  await api.shop.refresh();
  expect([await firstEvent(api, start), await firstEvent(api, start + 1)]).toEqual(['reset', String(start + 2)]);
});

// JSON takes six bytes for a control character, so 86 such values are just under 32 MiB.
test.each([
  { limit: '50,000 changes', count: 50_000, value: '' },
  { limit: '32 MiB', count: 86, value: '\x01'.repeat(65_000) },
])('$limit are replayed, and one change more is a reset', async ({ count, value }) => {
  const api = await openTestApi();
  const start = api.shop.snapshot.revision;
  for (const [group, length] of [1, count].entries()) {
    const writes = Array.from({ length }, (_, n) => ({ path: `many/g${group}/v${n}`, scope: api.at(), value }));
    await commit(api.shop, admin, () => ({ kind: 'import', writes }));
  }
  expect([await firstEvent(api, start), await firstEvent(api, start + 1)]).toEqual(['reset', String(start + 2)]);
});

test('a node serves 10,000 streams, and another only when one has closed', async () => {
  const { shop } = await openTestShop();
  const feed = new Feed(shop, new TokenGate(shop), createLog({}));
  onTestFinished(() => feed.close());
  // Unconnected, since a test cannot count on having that many file descriptors.
  const request = new IncomingMessage(new Socket());
  async function join() {
    const response = new ServerResponse(request);
    await feed.join(response, { token: '', viewer: viewerOf(admin, false), after: undefined, wantsSnapshot: false });
    return response;
  }

  const [first] = await Promise.all(Array.from({ length: 10_000 }, join));
  await expect(join()).rejects.toMatchObject({ code: 'throttled' });
  first?.emit('close');
  await join();
  expect(feed.size).toBe(10_000);
});
