import { setImmediate } from 'node:timers/promises';
import { type Shop, type WriteLock, withWriteLock } from '../config/index.ts';
import { timeParameter } from '../db/index.ts';
import type { Job } from '../jobs/index.ts';
import { isRefusal, Refusal } from '../refusal/index.ts';
import { readChanges } from './changes.ts';
import { BY_SCHEDULE, end, fail, land } from './land.ts';
import { findProposal, type Proposal, readProposals } from './proposal.ts';
import { recordStep, SCHEDULES, setAlarm } from './record-step.ts';
import { troubleOf } from './trouble.ts';

const LONGEST_WAIT_MS = 5000;
/** Between two looks at all that is scheduled, so that a run of saves does not pay for one each. */
const WATCH_EVERY_MS = 5000;

/** Oldest first, and an end before a start of the same second. */
async function dueNow(shop: Shop): Promise<Proposal[]> {
  const now = timeParameter(new Date());
  const due = await readProposals(
    shop,
    "(state = 'scheduled' AND starts_at <= ?) OR (state = 'applied' AND ends_at <= ?) ORDER BY id",
    now,
    now,
  );
  const turnOf = ({ state, startsAt, endsAt }: Proposal): number =>
    state === 'applied' ? Date.parse(endsAt ?? '') : Date.parse(startsAt ?? '') + 1;
  return due.sort((one, other) => turnOf(one) - turnOf(other));
}

/** In one transaction, so that nobody reads the original value between two schedules that are back to back. */
async function landDue(lock: WriteLock): Promise<Refusal[]> {
  const failures: Refusal[] = [];
  for (const proposal of await dueNow(lock.shop)) {
    const whole = { proposal, changes: await readChanges(lock.shop, proposal.id) };
    try {
      await (proposal.state === 'applied' ? end : land)(lock, whole);
    } catch (error) {
      // What may work the next time fails the job, which tries again.
      if (!isRefusal(error) || error.code === 'unavailable' || proposal.state === 'applied') throw error;
      await fail(lock, proposal, error.message);
      failures.push(
        new Refusal(error.code, `Proposal ${proposal.id} (“${proposal.title}”) has failed to land. ${error.message}`),
      );
    }
  }
  await setAlarm(lock.tx);
  return failures;
}

/** Notes of each schedule whether it could land as things are, so that a failure is known before its time. */
async function watch(shop: Shop, signal: AbortSignal, onFault: (error: unknown) => void): Promise<undefined> {
  const look = async (seen: Shop, proposal: Proposal): Promise<string | null> =>
    (await troubleOf(seen, { proposal, changes: await readChanges(seen, proposal.id) })) ?? null;

  await shop.refresh();
  for (const listed of await readProposals(shop, "state = 'scheduled'")) {
    // Requests get their turn in between.
    await setImmediate(undefined, { signal });
    if ((await look(shop, listed)) === listed.trouble) continue;
    const news = await withWriteLock(shop, async (lock) => {
      const proposal = await findProposal(lock.shop, listed.id);
      const trouble = proposal.state === 'scheduled' ? await look(lock.shop, proposal) : proposal.trouble;
      if (trouble === proposal.trouble) return null;
      await recordStep(
        lock,
        { ...proposal, trouble },
        { kind: trouble ? 'at-risk' : 'clear', actor: BY_SCHEDULE, text: trouble },
      );
      return trouble;
    });
    if (news)
      onFault(
        new Refusal('invalid', `Proposal ${listed.id} (“${listed.title}”) could not land as things are. ${news}`),
      );
  }
}

/** The job that lands and ends schedules, and the one that looks ahead. `onFault` is told of each that fails or would. */
export function scheduleJobs(shop: Shop, onFault: (error: unknown) => void): Job[] {
  const markOf = (): string => `${shop.snapshot.version} ${shop.accessRevision} ${shop.proposalRevision}`;
  let watched: string | undefined;
  return [
    {
      name: SCHEDULES,
      longestWait: LONGEST_WAIT_MS,
      async run() {
        // It needs no proof of its lease: under the write lock, a proposal's state says whether it has landed.
        for (const failure of await withWriteLock(shop, landDue)) onFault(failure);
        return undefined;
      },
    },
    {
      name: 'schedule watch',
      async isWanted(state) {
        if (shop.proposalRevision === 0 || watched === markOf() || Date.now() < (state?.doneAt ?? 0) + WATCH_EVERY_MS)
          return false;
        const mark = markOf();
        if ((await readProposals(shop, "state = 'scheduled' LIMIT 1")).length > 0) return true;
        watched = mark;
        return false;
      },
      run({ signal }) {
        watched = markOf();
        return watch(shop, signal, onFault);
      },
    },
  ];
}
