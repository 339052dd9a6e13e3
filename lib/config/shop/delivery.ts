import type { Actor } from '../../access/index.ts';
import { canAccessPath } from '../permissions.ts';
import type { Snapshot } from '../read/snapshot.ts';

/** Each stage of a revision's way to the linked shop, with what people are told of it. */
const STAGES = {
  waiting: 'waiting',
  held: 'held',
  failed: 'failed',
  /** The shop has its rows, and its cache is still to be cleaned. */
  written: 'waiting',
  uncleaned: 'failed',
  /** Only the block and page caches are left, which this shop cleans on request. */
  stale: 'live',
  refreshing: 'live',
  live: 'live',
} as const;

export type Stage = keyof typeof STAGES;
export type Delivery = (typeof STAGES)[Stage];

/** A revision with no stage had nothing to send. */
export function deliveryOf(stage: Stage | null): Delivery {
  return STAGES[stage ?? 'live'];
}

/** Of a revision's steps, each `path: what to do`, those about settings that the actor may read. */
export function stepsFor(snapshot: Snapshot, actor: Actor, steps: string | null): string[] {
  return (
    steps?.split('\n').filter((step) => canAccessPath(snapshot, actor, step.slice(0, step.indexOf(': ')), 'read')) ?? []
  );
}
