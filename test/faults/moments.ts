import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import type { Running } from '../program.ts';

/** Seeded fractions of a span, one from each of its equal parts, so that a few still cover it. */
export function moments(count: number, seed: number) {
  return fc
    .sample(fc.noBias(fc.nat(999)), { seed, numRuns: count })
    .map((drawn, part) => (part + drawn / 1000) / count);
}

/** How long a program takes from now on, so that kills fall inside its work on any machine. */
export async function spanOf({ ended, output }: Running) {
  const started = performance.now();
  if ((await ended) !== 0) throw new Error(output.stderr);
  return performance.now() - started;
}

export async function killAfter(running: Running, milliseconds: number) {
  await Promise.race([sleep(milliseconds), running.ended]);
  running.process.kill('SIGKILL');
  await running.ended;
}
