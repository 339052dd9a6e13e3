import { actorOfSession, updateRole } from '../lib/access/index.ts';
import { type Shop, save } from '../lib/config/index.ts';
import { runJob } from '../lib/jobs/index.ts';
import { type Destination, proposalReport, propose, scheduleJobs } from '../lib/proposals/index.ts';
import { DESK_SHOP } from './desk-shop.ts';
import { admin, openTestShop, type TestShopOptions } from './shop.ts';
import { addUser } from './users.ts';

export const [PHONE, TONE, TOKEN] = ['desk/help/phone', 'desk/help/tone', 'desk/help/token'];
export const GREETING = 'kiosk/screen/greeting';

/** By `scope-code path`; undefined removes the row. */
type Edits = Record<string, string | null | undefined>;

/** Runs both jobs of the schedules once, and gives what they would have logged. */
export async function runSchedules(shop: Shop) {
  const faults: string[] = [];
  for (const job of scheduleJobs(shop, (error) => faults.push((error as Error).message))) {
    const outcome = await runJob(shop.db, job);
    if (outcome.state === 'failed') throw outcome.error;
  }
  await shop.refresh();
  return faults;
}

/** The desk shop, with ways to propose. */
export async function openReviewShop(options: TestShopOptions = {}) {
  const test = await openTestShop({ ...DESK_SHOP, ...options });
  const { shop, at } = test;

  function changeSet(edits: Edits) {
    const all = Object.entries(edits).map(([key, value]) => {
      const [path = '', code] = key.split(' ').reverse();
      return { path, scope: at(code), value };
    });
    return {
      set: all.flatMap(({ value, ...target }) => (value === undefined ? [] : { ...target, value })),
      unset: all.filter(({ value }) => value === undefined),
    };
  }

  return {
    ...test,
    changeSet,
    async draft(edits: Edits, actor = admin, destination: Destination = { title: 'Winter' }) {
      return (await propose(shop, actor, destination, (seen) => save(seen, actor, changeSet(edits)))).id;
    },
    report: (id: number) => proposalReport(shop, admin, id),
    /** A user who may write these sections. */
    async person(
      name: string,
      sections: string[],
      role: { proposesOnly?: boolean; approves?: boolean; at?: string } = {},
    ) {
      const grants = Object.fromEntries(sections.map((id) => [`Test_Shop::${id}`, 'write' as const]));
      const { at: code, ...review } = role;
      const { session } = await addUser(shop, name, grants, code ? [at(code)] : null);
      await updateRole(shop, admin, name, review);
      const actor = await actorOfSession(shop, session);
      if (!actor) throw new Error('The session has ended.');
      return actor;
    },
  };
}
