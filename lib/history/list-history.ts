import type { Actor, Door } from '../access/index.ts';
import {
  type Delivery,
  deliveryOf,
  masked,
  type RevisionKind,
  requireScope,
  type Shop,
  type Stage,
  scopeOfColumns,
  stepsFor,
} from '../config/index.ts';
import { type Parameter, type Query, timeParameter } from '../db/index.ts';
import type { Value } from '../schema/index.ts';
import { DEFAULT_SCOPE, type TableForm, type TypeID } from '../scope/index.ts';
import type { StoreChange } from '../stores/index.ts';
import { type ChangeFilter, type Clause, visibleChanges } from './visible-changes.ts';

export interface HistoryFilter extends ChangeFilter {
  /** Any part of the author's name. */
  readonly actor?: string | undefined;
  readonly since?: Date | undefined;
  readonly until?: Date | undefined;
  /** Only revisions older than this one, for paging. */
  readonly before?: number | undefined;
  readonly limit?: number | undefined;
  /** How many changes of each revision to give. */
  readonly changeLimit?: number | undefined;
  /** Where to stop counting them, which takes a while for a large import. */
  readonly countLimit?: number | undefined;
}

/** Secrets are masked. Null is NULL or no row; the two flags tell which. */
export interface HistoryChange {
  readonly scope: TableForm;
  readonly code: string | null;
  readonly typeId: TypeID;
  readonly path: string;
  readonly before: Value;
  readonly after: Value;
  readonly hadRow: boolean;
  readonly hasRow: boolean;
}

export interface HistoryEntry {
  readonly revision: number;
  readonly time: string;
  readonly actor: string;
  /** These three are null in revisions of format 1; the id is that of a user or a token. */
  readonly actorKind: Actor['kind'] | null;
  readonly actorId: number | null;
  readonly door: Door | null;
  readonly kind: RevisionKind;
  readonly note: string | null;
  readonly changes: readonly HistoryChange[];
  /** All that passed the filter, which may be more than `changes` holds. */
  readonly changeCount: number;
  readonly storeChanges: readonly StoreChange[];
  /** The proposal that it applied or ended. */
  readonly proposal?: { readonly id: number; readonly approver: string | null };
  /** Why it went without the approval that it needed. */
  readonly unreviewed?: string;
  /** On a linked shop. One that had nothing to send is `live`, and `sent` is false. */
  readonly delivery?: Delivery;
  readonly sent?: boolean;
  /** Why it was given up before it was sent. */
  readonly notSent?: string;
  /** What a person still has to do in Magento. */
  readonly stepsLeft?: readonly string[];
}

const UNLIMITED = 2 ** 31 - 1;

function revisionClause(filter: HistoryFilter, visible: Clause): Clause {
  const { actor, since, until, before } = filter;
  const clauses: [string, ...Parameter[]][] = [['id < ?', Math.min(before ?? UNLIMITED, UNLIMITED)]];
  if (actor)
    clauses.push([
      "LOWER(actor) LIKE ? ESCAPE '!'",
      `%${actor.toLowerCase().replace(/[!%_]/g, '!$&').replaceAll('\0', '')}%`,
    ]);
  if (since) clauses.push(['time >= ?', timeParameter(since)]);
  if (until) clauses.push(['time <= ?', timeParameter(until)]);
  clauses.push([visible.sql, ...visible.parameters]);
  return {
    sql: clauses.map(([sql]) => sql).join(' AND '),
    parameters: clauses.flatMap(([, ...parameters]) => parameters),
  };
}

async function changesIn(
  { snapshot }: Shop,
  query: Query,
  revision: number,
  { sql, parameters }: Clause,
  { changeLimit: limit = UNLIMITED, countLimit = UNLIMITED }: HistoryFilter,
): Promise<Pick<HistoryEntry, 'changes' | 'changeCount'>> {
  const from = `FROM config_change WHERE revision_id = ? AND ${sql}`;
  const rows = await query<{
    scope: TableForm;
    scope_id: number;
    code: string | null;
    path: string;
    had_row: unknown;
    old_value: Value;
    has_row: unknown;
    new_value: Value;
  }>(`SELECT * ${from} ORDER BY id LIMIT ?`, revision, ...parameters, limit);
  const [counted] =
    rows.length < limit
      ? []
      : await query<{ count: number | string }>(
          `SELECT COUNT(*) AS count FROM (SELECT 1 ${from} LIMIT ?) AS counted`,
          revision,
          ...parameters,
          countLimit,
        );
  const changes = rows.map(({ scope, code, path, ...row }) => ({
    scope,
    code,
    typeId: scopeOfColumns(scope, row.scope_id) ?? DEFAULT_SCOPE,
    path,
    before: masked(snapshot.schema, path, row.old_value),
    after: masked(snapshot.schema, path, row.new_value),
    hadRow: Boolean(row.had_row),
    hasRow: Boolean(row.has_row),
  }));
  return { changes, changeCount: Number(counted?.count ?? rows.length) };
}

/** Newest first. An actor with a role sees only the revisions that touch what they may read, and only that part. */
export async function listHistory(shop: Shop, actor: Actor, filter: HistoryFilter = {}): Promise<HistoryEntry[]> {
  if (filter.scope !== undefined) requireScope(shop.snapshot, actor, filter.scope);
  return shop.db.reading(async (query) => {
    const visible = await visibleChanges(shop, query, actor, filter);
    const { sql, parameters } = revisionClause(filter, visible.revisions);
    const revisions = await query<{
      id: number;
      time: string;
      actor: string;
      actor_kind: HistoryEntry['actorKind'];
      actor_id: number | null;
      door: Door | null;
      kind: RevisionKind;
      note: string | null;
      store_changes: string | null;
      delivery: Stage | null;
      delivery_note: string | null;
      steps_left: string | null;
      proposal_id: number | null;
      approver: string | null;
      unreviewed: string | null;
    }>(
      `SELECT * FROM revision WHERE ${sql} ORDER BY id DESC LIMIT ?`,
      ...parameters,
      Math.min(filter.limit ?? UNLIMITED, UNLIMITED),
    );

    const entries: HistoryEntry[] = [];
    for (const { id, time, actor: author, kind, note, store_changes: stores, ...row } of revisions) {
      const changes = await changesIn(shop, query, id, visible.changes, filter);
      const storeChanges = (JSON.parse(stores ?? '[]') as StoreChange[]).filter(visible.hasStoreChange);
      entries.push({
        revision: id,
        time: new Date(time).toISOString(),
        actor: author,
        actorKind: row.actor_kind,
        actorId: row.actor_id,
        door: row.door,
        kind,
        note,
        ...changes,
        storeChanges,
        ...(row.proposal_id !== null && { proposal: { id: row.proposal_id, approver: row.approver } }),
        ...(row.unreviewed !== null && { unreviewed: row.unreviewed }),
        ...(shop.snapshot.link && {
          delivery: deliveryOf(row.delivery),
          sent: row.delivery !== null,
          ...(row.delivery === null && row.delivery_note !== null && { notSent: row.delivery_note }),
          stepsLeft: stepsFor(shop.snapshot, actor, row.steps_left),
        }),
      });
    }
    return entries;
  });
}

/** The revision that was the newest at a time; 0 before the first. */
export async function revisionAt({ db }: Shop, time: Date): Promise<number> {
  const [found] = await db.reading((query) =>
    query<{ id: number | null }>('SELECT MAX(id) AS id FROM revision WHERE time <= ?', timeParameter(time)),
  );
  return found?.id ?? 0;
}
