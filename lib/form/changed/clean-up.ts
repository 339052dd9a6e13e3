import type { Actor } from '../../access/index.ts';
import { canAccessPath, commit, type Shop, type ShopState, type Target } from '../../config/index.ts';
import type { TypeID } from '../../scope/index.ts';
import { MOST_PREVIEWED, previewSeal, requireAsPreviewed } from '../preview-seal.ts';
import { type ChangedSetting, describeHolding, fieldsByStoragePath } from './describe-holding.ts';
import { type Clutter, type Holding, holdingsUnder } from './holdings.ts';

export interface CleanUpRequest {
  /** It covers the scopes below this one too. */
  readonly scope: TypeID;
  readonly kinds: readonly Clutter[];
}

export interface CleanUpPreview {
  readonly seal: string;
  readonly count: number;
  /** The first of them. */
  readonly settings: readonly ChangedSetting[];
}

function plan(state: ShopState, actor: Actor, { scope, kinds }: CleanUpRequest): { rows: Holding[]; facts: unknown } {
  const { snapshot } = state;
  const rows = holdingsUnder(state, actor, scope).filter(
    ({ path, clutter }) => clutter && kinds.includes(clutter) && canAccessPath(snapshot, actor, path, 'write'),
  );
  return { rows, facts: rows.map((row) => [row.path, row.scope, snapshot.row(row.path, row.scope)?.stamp.revision]) };
}

export async function previewCleanUp(shop: Shop, actor: Actor, request: CleanUpRequest): Promise<CleanUpPreview> {
  const fields = await fieldsByStoragePath(shop, actor);
  const { rows, facts } = plan(shop, actor, request);
  const settings = rows.slice(0, MOST_PREVIEWED).map((row) => describeHolding(shop, actor, fields, row));
  return { seal: previewSeal(shop, facts), count: rows.length, settings: await Promise.all(settings) };
}

/** Removes what was previewed, but for the rows to `keep`, and gives the number removed. */
export async function cleanUp(
  shop: Shop,
  actor: Actor,
  request: CleanUpRequest & { seal: string; keep?: readonly Target[] },
): Promise<number> {
  const kept = new Set(request.keep?.map(({ path, scope }) => `${scope} ${path}`));
  // Planned again under the write lock: a change of the parent makes a row matter without touching it, so it is no clash to `save`.
  const { changes } = await commit(shop, actor, (snapshot) => {
    const { rows, facts } = plan({ snapshot, keys: shop.keys }, actor, request);
    requireAsPreviewed(shop, facts, request.seal);
    const writes = rows.flatMap(({ path, scope }) =>
      kept.has(`${scope} ${path}`) ? [] : { path, scope, value: undefined },
    );
    return { kind: 'save', note: 'Clean-up', writes };
  });
  return changes.length;
}
