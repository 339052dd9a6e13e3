import { type Problem, Refusal } from '../../refusal/index.ts';
import type { Snapshot } from '../read/snapshot.ts';
import type { Target } from './change-set.ts';

/** One refusal for many problems: its message names the first few, and `problems` holds them all. */
export function refusalOf(code: Refusal['code'], problems: readonly Problem[]): Refusal {
  const SHOWN = 5;
  const lines = problems
    .slice(0, SHOWN)
    .map(({ path, message }) => (message.includes(path) ? message : `${path}: ${message}`));
  if (problems.length > SHOWN) lines.push(`And ${problems.length - SHOWN} more.`);
  return new Refusal(code, lines.join('\n'), problems);
}

export function requireUnlocked(snapshot: Snapshot, targets: readonly Target[]): void {
  const problems = targets.flatMap(({ path, scope }) => {
    const lock = snapshot.lockOn(path, scope);
    return lock
      ? {
          path,
          scope,
          message: `${path} is locked by ${lock.name}. Edit it there, or remove the lock to edit it here.`,
        }
      : [];
  });
  if (problems.length > 0) throw refusalOf('locked', problems);
}

export function requireExisting({ stores }: Snapshot, targets: readonly Target[]): void {
  const gone = targets.find(({ scope }) => !stores.has(scope));
  if (gone)
    throw new Refusal('not-found', `${stores.describe(gone.scope).name} does not exist, so nothing can be set there.`);
}
