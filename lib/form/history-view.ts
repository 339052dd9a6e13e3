import { type Actor, canReach, canUse, Resource } from '../access/index.ts';
import { canAccessPath, type RevisionKind, type Shop } from '../config/index.ts';
import { canUndo, type HistoryEntry, type HistoryFilter, listHistory, planUndo, type Undo } from '../history/index.ts';
import type { Problem } from '../refusal/index.ts';
import { diffStores } from '../stores/index.ts';
import { type ChangeView, describeChanges, describeStoreChange } from './change-views.ts';

export interface EntryView {
  readonly revision: number;
  readonly time: string;
  readonly actor: string;
  readonly kind: RevisionKind;
  readonly note: string | null;
  readonly changes: readonly (ChangeView & { readonly canUndo: boolean })[];
  readonly changeCount: number;
  readonly storeChanges: readonly string[];
  readonly storeChangeCount: number;
  readonly canUndo: boolean;
}

export interface HistoryView {
  readonly entries: readonly EntryView[];
  readonly hasOlder: boolean;
  readonly canRestore: boolean;
}

export interface UndoPreview {
  /** The revision that it was made at. */
  readonly revision: number;
  readonly changes: readonly (ChangeView & { readonly changedSince: boolean })[];
  readonly changeCount: number;
  readonly storeChanges: readonly string[];
  readonly skipped: readonly Problem[];
}

const PAGE = 20;
const CHANGES_IN_LIST = 10;
const CHANGES_ALONE = 500;

async function entryView(shop: Shop, actor: Actor, entry: HistoryEntry, limit: number): Promise<EntryView> {
  const { snapshot } = shop;
  const { revision, time, kind, note, changeCount, storeChanges } = entry;
  const stored = entry.changes.map(({ path, typeId, hadRow, before, hasRow, after }) => ({
    path,
    scope: typeId,
    before: hadRow ? before : undefined,
    after: hasRow ? after : undefined,
  }));
  const changes = (await describeChanges(shop, actor, stored)).map((change, index) => {
    const { path, scope } = change;
    const code = entry.changes[index]?.code;
    const mayWrite = canReach(actor, snapshot.stores, scope.id) && canAccessPath(snapshot, actor, path, 'write');
    const isGone = scope.code === null && Boolean(code);
    return {
      ...change,
      scope: isGone ? { ...scope, name: `${code} (deleted)` } : scope,
      canUndo: canUndo(kind) && mayWrite && !isGone,
    };
  });
  const mayUndo =
    storeChanges.length > 0 ? canUse(actor, Resource.stores, 'write') : changes.some((change) => change.canUndo);
  return {
    ...{ revision, time, actor: entry.actor, kind, note, changes, changeCount },
    storeChanges: storeChanges.slice(0, limit).map(describeStoreChange),
    storeChangeCount: storeChanges.length,
    canUndo: canUndo(kind) && mayUndo,
  };
}

/** A page of history; with `revision`, that one alone, in more detail. */
export async function historyView(
  shop: Shop,
  actor: Actor,
  filter: HistoryFilter,
  revision?: number,
): Promise<HistoryView> {
  const changeLimit = revision === undefined ? CHANGES_IN_LIST : CHANGES_ALONE;
  const found = await listHistory(shop, actor, {
    ...filter,
    changeLimit,
    ...(revision === undefined ? { limit: PAGE + 1 } : { limit: 1, before: revision + 1 }),
  });
  const shown = found.slice(0, PAGE).filter((entry) => entry.revision === (revision ?? entry.revision));
  return {
    entries: await Promise.all(shown.map((entry) => entryView(shop, actor, entry, changeLimit))),
    hasOlder: found.length > PAGE,
    canRestore: Object.values(actor.rights.grants).includes('write'),
  };
}

export async function previewUndo(shop: Shop, actor: Actor, undo: Undo): Promise<UndoPreview> {
  await shop.refresh();
  const { revision, stores } = shop.snapshot;
  const plan = await planUndo(shop, actor, undo);
  const changedSince = new Set(plan.changedSince.map(({ path, scope }) => `${scope} ${path}`));
  const changes = await describeChanges(shop, actor, plan.changes.slice(0, CHANGES_ALONE), plan.stores);
  return {
    revision,
    changes: changes.map((change) => ({
      ...change,
      changedSince: changedSince.has(`${change.scope.id} ${change.path}`),
    })),
    changeCount: plan.changes.length,
    storeChanges: diffStores(stores, plan.stores ?? stores).map(describeStoreChange),
    skipped: plan.skipped.slice(0, CHANGES_ALONE),
  };
}
