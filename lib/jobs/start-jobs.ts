import type { Database } from '../db/index.ts';
import { reasonForHold } from './hold.ts';
import { isDue, isTaken, type Job, type JobState, readJobs } from './job.ts';
import { runJob } from './run-job.ts';

export interface Worker {
  /** Has every job looked at now, and not at the next tick. */
  wake(): void;
  /** Cuts off what is running, and waits for that. */
  stop(): Promise<void>;
}

const TICK_MS = 1000;
/** Whoever has the job may be done before it has seen what woke this node. */
const TAKEN_MS = 100;
/** Jobs that are looked at within this time of each other share one reading of the table. */
const SHARED_MS = 50;

/** Every job gets the same ticks, so that an idle process wakes once for all. */
const untilTick = (): number => TICK_MS - (Date.now() % TICK_MS);

/** Keeps running the jobs, each beside the others, so that one that hangs holds up no other. */
export function startJobs(db: Database, jobs: readonly Job[], onFault: (error: unknown) => void): Worker {
  const stopping = new AbortController();
  const alarms = new Map<Job, () => void>();
  let shared: { at: number; table: Promise<{ states: Map<string, JobState>; hold: string | undefined }> } | undefined;

  /** Runs the job if its time has come, and gives the milliseconds until it is worth another look. */
  async function attend(job: Job): Promise<number> {
    if (!shared || performance.now() - shared.at > SHARED_MS) {
      const table = db.reading(async (query) => ({ states: await readJobs(query), hold: await reasonForHold(query) }));
      shared = { at: performance.now(), table };
    }
    const { states, hold } = await shared.table;
    const state = states.get(job.name);
    if (job.goesOut && hold) return untilTick();
    if (isTaken(state)) return TAKEN_MS;
    const untilDue = (state?.dueAt ?? Number.POSITIVE_INFINITY) - Date.now();
    const isWaitingAfterFailure = Boolean(state?.failures) && untilDue > 0;
    if (!isDue(state) && (isWaitingAfterFailure || !(await job.isWanted?.(state))))
      return Math.min(untilDue, untilTick());

    const outcome = await runJob(db, job, stopping.signal);
    if (outcome.state === 'failed' && !stopping.signal.aborted) onFault(outcome.error);
    if (outcome.state === 'taken') return TAKEN_MS;
    // It may have scheduled another.
    wake(job);
    return 0;
  }

  function wake(except?: Job): void {
    shared = undefined;
    for (const [job, alarm] of alarms) if (job !== except) alarm();
  }

  async function keepAttending(job: Job): Promise<void> {
    while (!stopping.signal.aborted) {
      const woken = new Promise<void>((resolve) => alarms.set(job, resolve));
      const wait = await attend(job).catch((error) => {
        onFault(error);
        return TICK_MS;
      });
      const timer = setTimeout(() => alarms.get(job)?.(), wait);
      await woken;
      clearTimeout(timer);
    }
  }
  const running = Promise.all(jobs.map(keepAttending));

  return {
    wake: () => wake(),
    async stop() {
      stopping.abort();
      wake();
      await running;
    },
  };
}
