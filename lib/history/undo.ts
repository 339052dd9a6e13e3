import type { Actor } from '../access/index.ts';
import { type Committed, commit, requireNoClash, type Shop } from '../config/index.ts';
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
  let remarks: Pick<UndoPlan, 'changedSince' | 'skipped'> = { changedSince: [], skipped: [] };
  const committed = await commit(shop, actor, async (snapshot, tx) => {
    const plan = await planUndo(shop, actor, what);
    await requireNoClash(snapshot, tx, plan.writes, baseRevision);
    remarks = { changedSince: plan.changedSince, skipped: plan.skipped };
    return {
      kind: 'revert',
      note: note?.trim() ? `${plan.note}: ${note}` : plan.note,
      writes: plan.writes,
      stores: plan.stores,
    };
  });
  return { ...committed, ...remarks };
}
