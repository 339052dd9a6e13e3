import { expect, test, vi } from 'vitest';
import { fakeClock } from '../../test/clock.ts';
import { GREETING, openReviewShop, PHONE, runSchedules, TONE } from '../../test/review-shop.ts';
import { admin } from '../../test/shop.ts';
import { verdict } from '../../test/users.ts';
import { setUserDisabled } from '../access/index.ts';
import { liftApproval, requireApproval } from '../config/index.ts';
import { listHistory } from '../history/index.ts';
import { readJobs } from '../jobs/index.ts';
import {
  applyProposal,
  approveProposal,
  attentionOf,
  comingValues,
  confirmChanges,
  endProposal,
  listProposals,
  readTime,
  scheduleProposal,
  submitProposal,
  unscheduleProposal,
  withdrawProposal,
} from './index.ts';

const day = (number: number) => `2031-01-${String(number).padStart(2, '0')}T00:00:00.000Z`;

async function openCalendar() {
  const t = await openReviewShop();
  fakeClock('Date');
  vi.setSystemTime(day(1));
  const schedule = (id: number, from: number, to?: number, actor = admin) =>
    scheduleProposal(t.shop, actor, { id, at: day(from), until: to ? day(to) : null });
  return {
    ...t,
    schedule,
    async plan(value: string, from: number, to?: number) {
      const id = await t.draft({ [PHONE]: value });
      return { id, ...(await schedule(id, from, to)) };
    },
    goTo(number: number) {
      vi.setSystemTime(day(number));
      return runSchedules(t.shop);
    },
  };
}

test.each([
  ['2031-11-28T00:00', 'Europe/Berlin', '2031-11-27T23:00:00.000Z'],
  ['2031-07-01', 'america/new_york', '2031-07-01T04:00:00.000Z'],
  ['2031-07-01 08:30:15.9', 'Asia/Kolkata', '2031-07-01T03:00:15.000Z'],
  ['2031-10-26T02:30+01:00', 'Europe/Berlin', '2031-10-26T01:30:00.000Z'],
  ['2031-03-30T02:30z', 'Europe/Berlin', '2031-03-30T02:30:00.000Z'],
  ['2031-03-30T02:30', 'Europe/Berlin', 'does not exist: 2031-03-30T01:30:00+01:00,2031-03-30T03:30:00+02:00'],
  ['2031-10-26T02:30', 'Europe/Berlin', 'comes twice: 2031-10-26T02:30:00+02:00,2031-10-26T02:30:00+01:00'],
  ['2031-02-30T00:00', 'UTC', 'invalid'],
  ['Friday', 'UTC', 'invalid'],
  ['2031-01-01T00:00', 'Mars/Olympus', 'invalid'],
])('%s in %s is %s', async (typed, zone, expected) => {
  const said = await readTime(typed, zone).then(
    (reading) =>
      reading.question === undefined
        ? reading.instant
        : `${reading.question.match(/does not exist|comes twice/)}: ${reading.choices.map(({ time }) => time)}`,
    (error) => error.code,
  );
  expect(said).toBe(expected);
});

test('it lands once at its start, and its end puts back only the rows that still stand', async () => {
  const { shop, draft, schedule, goTo, set, rows, report, at } = await openCalendar();
  await set(PHONE, '200');
  const id = await draft({ [PHONE]: '300', [GREETING]: 'Sale', [`oslo ${TONE}`]: 'brisk' });
  expect(await verdict(schedule(id, 5, 4))).toBe('invalid');
  expect(await verdict(scheduleProposal(shop, admin, { id, at: '2030-12-31' }))).toBe('invalid');
  expect((await schedule(id, 3, 6)).state).toBe('scheduled');
  expect((await shop.db.reading(readJobs)).get('schedules')?.dueAt).toBe(Date.parse(day(3)));
  expect(await comingValues(shop, admin, at('porto'), [PHONE, TONE])).toMatchObject([
    { kind: 'start', value: '300', when: 'Fri 3 Jan 2031 00:00 UTC' },
    { kind: 'end', value: '200', at: day(6) },
  ]);

  await goTo(2);
  expect(await rows()).toEqual({ [`default ${PHONE}`]: '200' });
  await goTo(3);
  await goTo(4);
  expect(await listHistory(shop, admin, { limit: 2 })).toMatchObject([
    { door: 'schedule', changeCount: 3 },
    { door: 'cli' },
  ]);
  expect((await listProposals(shop, admin, { only: 'coming' })).proposals).toMatchObject([{ id, state: 'applied' }]);
  await set(GREETING, 'Mine');
  await goTo(6);
  expect(await rows()).toEqual({ [`default ${PHONE}`]: '200', [`default ${GREETING}`]: 'Mine' });
  const { state, changes } = await report(id);
  expect([state, changes.filter(({ left }) => left)]).toMatchObject(['ended', [{ path: GREETING, now: 'Mine' }]]);
  expect(await comingValues(shop, admin, at(), [PHONE])).toEqual([]);
});

test('after a time without a server it lands late, unless its end has passed too', async () => {
  const { draft, schedule, plan, goTo, report, rows } = await openCalendar();
  const missed = await plan('1', 2, 3);
  const late = await draft({ [GREETING]: 'Sale' });
  await schedule(late, 2, 9);
  expect(await goTo(5)).toEqual([
    expect.stringMatching(/Proposal 1 .* has failed to land.*passed before it could land/),
  ]);
  expect([(await report(missed.id)).state, await rows()]).toEqual(['failed', { [`default ${GREETING}`]: 'Sale' }]);
  await schedule(missed.id, 6);
  await goTo(6);
  expect((await report(missed.id)).state).toBe('applied');
});

test.each([
  { made: 'beforehand', on: 1, value: 'B' },
  { made: 'while the first runs', on: 3, value: 'B' },
  { made: 'while the first runs, with its value', on: 3, value: 'A' },
])('back to back with one made $made, they hand over and end at the original', async ({ on, value }) => {
  const { shop, plan, goTo, get, set, report, at } = await openCalendar();
  await set(PHONE, 'original');
  const seen = new Set<unknown>();
  await plan('A', 2, 4);
  await goTo(on);
  const second = await plan(value, 4, 6);
  expect(second.meetings).toMatchObject([{ id: 1, isConflict: false }]);
  expect(await goTo(3)).toEqual([]);
  expect(await report(second.id)).toMatchObject({ trouble: null, changes: [{ stale: false }] });

  shop.subscribe(({ snapshot }) => seen.add(snapshot.resolve(PHONE, at())?.value));
  expect([await goTo(4), await get(PHONE), seen.has('original')]).toEqual([[], value, false]);
  await goTo(6);
  expect(await get(PHONE)).toBe('original');
});

test('two that overlap are pointed out; the second fails unless confirmed, and then both end at the original', async () => {
  const { shop, plan, goTo, get, report } = await openCalendar();
  await plan('A', 2, 5);
  const [second, third] = [await plan('B', 4, 7), await plan('C', 3)];
  expect(second.meetings).toMatchObject([{ id: 1, isConflict: true, message: expect.stringContaining('overlap') }]);

  expect(await goTo(2)).toEqual(
    [2, 3].map((id) => expect.stringContaining(`Proposal ${id} (“Winter”) could not land`)),
  );
  expect((await attentionOf(shop, admin)).troubled).toBe(2);
  await confirmChanges(shop, admin, second);
  await goTo(3);
  expect([(await report(third.id)).state, await get(PHONE)]).toEqual(['failed', 'A']);
  for (const [number, value] of [
    [4, 'B'],
    [5, 'B'],
    [7, '100'],
  ] as const) {
    await goTo(number);
    expect(await get(PHONE)).toBe(value);
  }
});

test.each([
  { made: 'beforehand', on: 1 },
  { made: 'while the first runs', on: 2 },
])('two that overlap with one value, the second made $made, keep it until the last end', async ({ on }) => {
  const { shop, plan, goTo, get, set, report, at } = await openCalendar();
  await set(PHONE, 'original');
  const first = await plan('A', 2, 5);
  await goTo(on);
  await plan('A', 4, 7);
  await goTo(4);
  expect(await comingValues(shop, admin, at(), [PHONE])).toMatchObject([{ at: day(7), value: 'original' }]);
  expect([await goTo(5), await get(PHONE)]).toEqual([[], 'A']);
  expect(await report(first.id)).toMatchObject({ state: 'ended', changes: [{ left: true }] });
  await goTo(7);
  expect(await get(PHONE)).toBe('original');
});

test('a value that is lent for a while can be proposed for good, and one for a shorter while changes nothing', async () => {
  const { plan, goTo, get, set } = await openCalendar();
  await set(PHONE, 'original');
  await plan('A', 2, 5);
  await plan('A', 3, 4);
  await plan('B', 6, 8);
  await plan('B', 7);
  const seen = [];
  for (const number of [2, 3, 4, 5, 6, 7, 8]) {
    expect(await goTo(number)).toEqual([]);
    seen.push(await get(PHONE));
  }
  expect(seen).toEqual(['A', 'A', 'A', 'original', 'B', 'B', 'B']);
});

test('a field names the value that the last end will really put back', async () => {
  const { shop, plan, goTo, get, set, at } = await openCalendar();
  await set(PHONE, 'original');
  await plan('A', 2, 4);
  await goTo(2);
  await plan('B', 4, 8);
  await plan('C', 8, 9);
  const coming = await comingValues(shop, admin, at(), [PHONE]);
  expect(coming.map(({ at: time, value }) => [time, value])).toEqual([
    [day(4), 'B'],
    [day(8), 'C'],
    [day(9), 'original'],
  ]);
  for (const number of [4, 8, 9]) await goTo(number);
  expect(await get(PHONE)).toBe('original');
});

test('a role that only proposes cannot set a draft going by repeating its times', async () => {
  const { shop, draft, schedule, person } = await openCalendar();
  await requireApproval(shop, admin, { sections: ['desk'] });
  const id = await draft({ [PHONE]: '1' });
  await schedule(id, 3);
  await liftApproval(shop, admin, { sections: ['desk'] });
  const intern = await person('intern', ['desk'], { proposesOnly: true });
  expect((await schedule(id, 3, undefined, intern)).state).toBe('draft');
});

test('times are part of what is approved', async () => {
  const { shop, draft, schedule, goTo, get, person, report } = await openCalendar();
  await requireApproval(shop, admin, { sections: ['desk'] });
  const ada = await person('ada', ['desk']);
  const id = await draft({ [PHONE]: '1' }, ada);
  expect((await schedule(id, 2, 9, ada)).state).toBe('draft');
  await submitProposal(shop, ada, { id });
  expect(await approveProposal(shop, admin, { id })).toBe('scheduled');
  expect(await verdict(applyProposal(shop, ada, { id }))).toBe('needs-approval');
  expect((await schedule(id, 2, 9, ada)).state).toBe('scheduled');
  expect((await schedule(id, 3, 9, ada)).state).toBe('submitted');
  await goTo(4);
  expect(await get(PHONE)).toBe('100');

  await approveProposal(shop, admin, { id });
  await goTo(4);
  expect(await get(PHONE)).toBe('1');
  expect(await verdict(endProposal(shop, ada, { id }))).toBe('needs-approval');
  await setUserDisabled(shop, admin, ada.name, true);
  await goTo(9);
  expect([await get(PHONE), (await report(id)).state]).toEqual(['100', 'ended']);
  expect((await listHistory(shop, admin))[0]).toMatchObject({ actor: ada.name, proposal: { approver: admin.name } });
});

test('a new rule, or an author who has gone, stops a schedule, which says so beforehand', async () => {
  const { shop, draft, schedule, goTo, rows, person, report } = await openCalendar();
  const ada = await person('ada', ['kiosk']);
  const [ruled, orphan] = [await draft({ [PHONE]: '1' }), await draft({ [GREETING]: 'Hi' }, ada)];
  await schedule(ruled, 3);
  await schedule(orphan, 3, undefined, ada);
  await requireApproval(shop, admin, { sections: ['desk'] });
  await setUserDisabled(shop, admin, ada.name, true);
  expect(await goTo(2)).toEqual([
    expect.stringContaining("second person's approval"),
    expect.stringContaining('no longer has access'),
  ]);
  await setUserDisabled(shop, admin, ada.name, false);
  await goTo(2);
  expect((await report(orphan)).steps.map(({ kind }) => kind).slice(-2)).toEqual(['at-risk', 'clear']);
  await goTo(3);
  expect([(await report(ruled)).state, await rows()]).toEqual(['failed', { [`default ${GREETING}`]: 'Hi' }]);
});

test('one that is withdrawn or unscheduled does not land, and one that is running can end early', async () => {
  const { shop, plan, goTo, get } = await openCalendar();
  await withdrawProposal(shop, admin, await plan('A', 2));
  expect(await unscheduleProposal(shop, admin, await plan('B', 2))).toBe('draft');
  const { id } = await plan('C', 5, 9);
  await goTo(3);
  expect(await get(PHONE)).toBe('100');
  await applyProposal(shop, admin, { id });
  expect(await get(PHONE)).toBe('C');
  await endProposal(shop, admin, { id });
  expect([await goTo(9), await get(PHONE)]).toEqual([[], '100']);
});
