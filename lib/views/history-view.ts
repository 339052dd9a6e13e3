import { type Actor, canReach, canUse, type RoleLimit, rolesLimitedTo } from '../access/index.ts';
import { canAccessPath, pathAccess, type RevisionKind, type Shop } from '../config/index.ts';
import {
  canUndo,
  type HistoryEntry,
  type HistoryFilter,
  inheritedBefore,
  listHistory,
  mayUndoWhole,
  planUndo,
  type Undo,
} from '../history/index.ts';
import { inSlices, those } from '../pace/index.ts';
import type { Problem } from '../refusal/index.ts';
import type { TypeID } from '../scope/index.ts';
import { type ChangeView, describeChanges, describeStoreChange } from './change-views.ts';
import { wordingFor } from './wording/wording.ts';

export interface EntryView
  extends Pick<HistoryEntry, 'delivery' | 'sent' | 'notSent' | 'stepsLeft' | 'proposal' | 'unreviewed'> {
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
  /** All of them, listed or not. */
  readonly changeCount: number;
  /** How many come or go with their store although the actor cannot read them. */
  readonly unreadable: number;
  readonly storeChanges: readonly { readonly text: string; readonly changedSince: boolean }[];
  /** Whether any later change is taken back too, listed or not. */
  readonly takesLater: boolean;
  readonly skipped: readonly Problem[];
  readonly storesSkipped: readonly string[];
  readonly leftBelow: number;
  readonly roles: readonly RoleLimit[];
}

const PAGE = 20;
const CHANGES_IN_LIST = 10;
const CHANGES_ALONE = 500;

async function entryView(shop: Shop, actor: Actor, entry: HistoryEntry, limit: number): Promise<EntryView> {
  const { snapshot } = shop;
  const { revision, time, kind, note, changeCount, storeChanges, delivery, sent, notSent, stepsLeft } = entry;
  const stored = [];
  for (const { path, typeId: scope, hadRow, before, hasRow, after } of entry.changes) {
    const inherits = kind !== 'lock' && !(hadRow && hasRow) && snapshot.stores.has(scope);
    const inherited = inherits
      ? { value: await inheritedBefore(shop, { path, scope }, hadRow ? revision + 1 : revision) }
      : undefined;
    stored.push({ path, scope, before: hadRow ? before : undefined, after: hasRow ? after : undefined, inherited });
  }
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
  const hasEffect = storeChanges.length > 0 || changeCount > changes.length || changes.some((change) => change.canUndo);
  return {
    ...{ revision, time, actor: entry.actor, kind, note, changes, changeCount, delivery, sent, notSent, stepsLeft },
    proposal: entry.proposal,
    unreviewed: entry.unreviewed,
    storeChanges: storeChanges.slice(0, limit).map((change) => describeStoreChange(change, snapshot.stores)),
    storeChangeCount: storeChanges.length,
    canUndo: canUndo(kind) && hasEffect && (await mayUndoWhole(shop, actor, revision)),
  };
}

/** A page of history; with `revision`, that one alone, in more detail. A website includes its store views. */
export async function historyView(
  shop: Shop,
  actor: Actor,
  filter: HistoryFilter,
  revision?: number,
): Promise<HistoryView> {
  const changeLimit = revision === undefined ? CHANGES_IN_LIST : CHANGES_ALONE;
  const wording = await wordingFor(shop, actor);
  const found = await listHistory(shop, actor, {
    ...filter,
    translate: (text, module) => wording.text(text, module),
    withStoreViews: true,
    changeLimit,
    ...(revision === undefined ? { limit: PAGE + 1 } : { limit: 1, before: revision + 1 }),
  });
  const shown = found.slice(0, PAGE).filter((entry) => entry.revision === (revision ?? entry.revision));
  const entries: EntryView[] = [];
  for (const entry of shown) entries.push(await entryView(shop, actor, entry, changeLimit));
  return {
    entries,
    hasOlder: found.length > PAGE,
    canRestore:
      canUse(actor, null, 'write') ||
      shop.snapshot.schema.declared.sections.some(({ resource }) => canUse(actor, resource, 'write')),
  };
}

export async function previewUndo(shop: Shop, actor: Actor, undo: Undo): Promise<UndoPreview> {
  await shop.refresh();
  const { snapshot } = shop;
  const plan = await planUndo(shop, actor, undo);
  const changedSince = new Map<string, Set<TypeID>>();
  for (const { path, scope } of plan.changedSince)
    changedSince.set(path, (changedSince.get(path) ?? new Set<TypeID>()).add(scope));
  const isLater = (path: string, scope: TypeID): boolean => changedSince.get(path)?.has(scope) ?? false;
  const mayRead = pathAccess(snapshot, actor, 'read');
  const readable = await inSlices(those(plan.changes, ({ path }) => mayRead(path)));
  const first = readable.slice(0, CHANGES_ALONE);
  // A listed value hangs only on rows at its own path, or at one that it lies under.
  const paths = new Set(
    first.flatMap(({ path }) => path.split('/').map((_, at, parts) => parts.slice(0, at + 1).join('/'))),
  );
  const bearing = await inSlices(those(plan.changes, ({ path }) => paths.has(path)));
  const undone = snapshot.with({ revision: snapshot.revision, time: '', actor: '' }, bearing, plan.stores);
  const listed = first.map((change) => {
    const rowless = change.before === undefined ? snapshot : change.after === undefined ? undone : undefined;
    const exists = rowless?.stores.has(change.scope);
    return { ...change, inherited: exists ? { value: rowless?.resolve(change.path, change.scope)?.value } : undefined };
  });
  const changes = await describeChanges(shop, actor, listed, plan.stores);
  return {
    revision: snapshot.revision,
    changes: changes.map((change) => ({
      ...change,
      changedSince: isLater(change.path, change.scope.id),
    })),
    changeCount: plan.changes.length,
    unreadable: plan.changes.length - readable.length,
    storeChanges: plan.storeChanges.map((change) => ({
      text: describeStoreChange(change, plan.stores ?? snapshot.stores),
      changedSince: change.changedSince,
    })),
    takesLater:
      plan.changes.some(({ path, scope }) => isLater(path, scope)) ||
      plan.storeChanges.some((change) => change.changedSince),
    storesSkipped: plan.storesSkipped,
    leftBelow: plan.leftBelow,
    roles: plan.stores ? await rolesLimitedTo(shop, actor, plan.stores) : [],
    skipped: plan.skipped.slice(0, CHANGES_ALONE),
  };
}
