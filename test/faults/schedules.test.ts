import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { listHistory } from '../../lib/history/index.ts';
import { scheduleProposal } from '../../lib/proposals/index.ts';
import { eventually } from '../api.ts';
import { startServer } from '../program.ts';
import { GREETING, openReviewShop, PHONE } from '../review-shop.ts';
import { admin } from '../shop.ts';
import { killAfter, moments } from './moments.ts';

type Review = Awaited<ReturnType<typeof openReviewShop>>;

/** Times go by whole seconds. */
const soon = (milliseconds: number) => Math.ceil((Date.now() + milliseconds) / 1000) * 1000;
const iso = (time: number) => new Date(time).toISOString();

async function serve(t: Review) {
  const server = await startServer(t, ['--api-only']);
  onTestFinished(() => server.stop());
  return server;
}

/** The revisions of each proposal, oldest first, as the number of their changes. */
async function landings({ shop }: Review, ids: number[]) {
  const history = (await listHistory(shop, admin)).toReversed();
  return ids.map((id) => history.filter(({ proposal }) => proposal?.id === id).map(({ changeCount }) => changeCount));
}

test('killed around the due time, a server lands a schedule once and whole', async () => {
  const t = await openReviewShop();
  const ids: number[] = [];
  let server = await serve(t);
  for (const [round, moment] of moments(4, 28).entries()) {
    const id = await t.draft({ [PHONE]: `${round}`, [`oslo ${GREETING}`]: `${round}` });
    ids.push(id);
    const due = soon(200);
    await scheduleProposal(t.shop, admin, { id, at: iso(due) });
    await killAfter(server, due - Date.now() - 20 + moment * 160);
    const { state } = await t.report(id);
    expect(await landings(t, [id])).toEqual([state === 'applied' ? [2] : []]);

    server = await serve(t);
    await eventually(async () => expect((await t.report(id)).state).toBe('applied'));
  }
  expect([await landings(t, ids), await t.get(PHONE)]).toEqual([ids.map(() => [2]), '3']);
});

test('two nodes land and end each schedule once, never early, and one carries on alone', async () => {
  const t = await openReviewShop();
  const [first] = await Promise.all([serve(t), serve(t)]);
  const codes = ['default', 'north', 'south', 'oslo', 'porto'];
  const ids: number[] = [];
  for (const code of codes) ids.push(await t.draft({ [`${code} ${PHONE}`]: code }));
  const due = soon(500);
  for (const id of ids) await scheduleProposal(t.shop, admin, { id, at: iso(due), until: '2099-01-01' });
  await eventually(async () => expect(await landings(t, ids)).toEqual(ids.map(() => [1])));
  for (const { time, proposal } of await listHistory(t.shop, admin))
    if (proposal) expect(Date.parse(time)).toBeGreaterThanOrEqual(due);

  // An end that was near from the start could pass before a slow machine had landed them.
  const end = new Date(soon(200));
  await t.shop.db.transaction(async (tx) => {
    await tx.proposal.updateMany({ data: { endsAt: end } });
    await tx.job.updateMany({ where: { name: 'schedules' }, data: { dueAt: end } });
  });
  await sleep(end.getTime() - Date.now());
  await first.stop();
  await eventually(async () => expect(await t.rows()).toEqual({}));
  expect(await landings(t, ids)).toEqual(ids.map(() => [1, 1]));
});
