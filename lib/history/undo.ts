import type { Actor } from '../access/index.ts';
import { type Committed, type Plan, prepareAndApply, type Shop } from '../config/index.ts';
import { planUndo, type Undo, type UndoPlan } from './plan-undo.ts';

export interface UndoOptions {
  /** The revision at which the preview was made; a row changed since then is a clash. */
  readonly baseRevision?: number | undefined;
  readonly note?: string | undefined;
}

/** Takes changes back as a new change set, which can itself be undone. */
export async function undo(
  shop: Shop,
  actor: Actor,
  what: Undo,
  { baseRevision, note }: UndoOptions = {},
): Promise<Committed & Pick<UndoPlan, 'changedSince' | 'skipped'>> {
  const { prepared, ...committed } = await prepareAndApply(shop, actor, async (seen) => {
    const { writes, stores, changedSince, skipped, note: own } = await planUndo(seen, actor, what);
    const plan: Plan = { kind: 'revert', note: note?.trim() ? `${own}: ${note}` : own, writes, stores, baseRevision };
    return { plan, changedSince, skipped };
  });
  return { ...committed, changedSince: prepared.changedSince, skipped: prepared.skipped };
}
