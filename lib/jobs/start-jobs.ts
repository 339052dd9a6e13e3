import type { Database } from '../db/index.ts';
import { reasonForHold } from './hold.ts';
import { isDue, isTaken, type Job, readJobs } from './job.ts';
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

/** Runs the job if its time has come, and gives the milliseconds until it is worth another look. */
async function attend(db: Database, job: Job, stop: AbortSignal, onFault: (error: unknown) => void): Promise<number> {
  const { state, isHeld } = await db.reading(async (query) => ({
    state: (await readJobs(query)).get(job.name),
    isHeld: job.goesOut && (await reasonForHold(query)),
  }));
  if (isHeld) return TICK_MS;
  if (isTaken(state)) return TAKEN_MS;
  const untilDue = (state?.dueAt ?? Number.POSITIVE_INFINITY) - Date.now();
  const isWaitingAfterFailure = Boolean(state?.failures) && untilDue > 0;
  if (!isDue(state) && (isWaitingAfterFailure || !(await job.isWanted?.(state)))) return Math.min(untilDue, TICK_MS);

  const outcome = await runJob(db, job, stop);
  if (outcome.state === 'failed' && !stop.aborted) onFault(outcome.error);
  return outcome.state === 'taken' ? TAKEN_MS : 0;
}

/** Keeps running the jobs, each beside the others, so that one that hangs holds up no other. */
export function startJobs(db: Database, jobs: readonly Job[], onFault: (error: unknown) => void): Worker {
  const stopping = new AbortController();
  const alarms = new Map<Job, () => void>();

  async function keepAttending(job: Job): Promise<void> {
    while (!stopping.signal.aborted) {
      const woken = new Promise<void>((resolve) => alarms.set(job, resolve));
      const wait = await attend(db, job, stopping.signal, onFault).catch((error) => {
        onFault(error);
        return TICK_MS;
      });
      const timer = setTimeout(() => alarms.get(job)?.(), wait);
      await woken;
      clearTimeout(timer);
    }
  }
  const running = Promise.all(jobs.map(keepAttending));
  const wake = (): void => alarms.forEach((alarm) => void alarm());

  return {
    wake,
    async stop() {
      stopping.abort();
      wake();
      await running;
    },
  };
}
