import type { Actor } from '../access/index.ts';
import { isGuarded, mayDeclareEmergency, rowKey, type Shop, type Snapshot } from '../config/index.ts';
import { type SomeScopes, someScopes } from '../form/index.ts';
import { Type, typeOf } from '../scope/index.ts';
import { type ChangeView, describeChanges, type ShownValue } from '../views/index.ts';
import type { ProposedChange } from './changes.ts';
import { type ChangeProblem, type Inspection, inspect } from './inspect.ts';
import { lacksApproval } from './land.ts';
import { type ProposalSummary, summaryOf } from './list.ts';
import { type Meeting, meetingsOf } from './meetings.ts';
import { layOver, previewOf } from './preview.ts';
import { isOpen, isoOf } from './proposal.ts';
import type { StepKind } from './record-step.ts';
import { type Action, mayTouch, obstacleTo, requireSight, takesApproval, type Whole } from './rights.ts';
import { aheadOfItsTime } from './steps.ts';
import { readWhole } from './take-step.ts';
import { shopZone } from './times.ts';
import { troubleOf } from './trouble.ts';

/** `before` is what its author saw, and `after` what it is to be. */
export interface ProposedChangeView extends ChangeView {
  /** The row as it is saved now: the third value of a stale change. */
  readonly now: ShownValue;
  readonly problem: ChangeProblem | null;
  readonly warning: string | null;
  /** The approval rule covers it. */
  readonly isGuarded: boolean;
  /** The path from which a backend model derived it. */
  readonly follows: string | null;
  /** The proposal's end did not put it back. */
  readonly isLeft: boolean;
  /** The store views at and below the change's scope that get its value. */
  readonly reached: SomeScopes;
  /** Those that keep a nearer value or a lock instead. */
  readonly unreached: SomeScopes;
}

export interface StepView {
  readonly id: number;
  readonly time: string;
  readonly actor: string;
  readonly kind: StepKind;
  readonly text: string | null;
  readonly revision: number | null;
}

/** What an open proposal's own state says of it at this moment. */
export interface Standing extends ProposalSummary {
  /** The revision that it was looked at in. */
  readonly revision: number;
  readonly needsApproval: boolean;
  readonly problemCount: number;
  readonly staleCount: number;
  readonly leftCount: number;
  readonly meetings: readonly Meeting[];
  /** Oldest first, comments included. */
  readonly steps: readonly StepView[];
}

export interface ProposalView extends Standing {
  /** One page of the changes. Those with a problem, and those that the end did not put back, come first. */
  readonly changes: readonly ProposedChangeView[];
  /** The buttons to show. `edit` is also for schedule, confirm, drop and rename; `emergency` is apply without review. */
  readonly can: Readonly<Record<Action | 'preview' | 'emergency', boolean>>;
  /** Why the actor cannot approve one that is submitted. */
  readonly whyNotApprove: string | null;
  readonly shopZone: string;
}

export interface Examined extends Whole {
  readonly inspection: Pick<Inspection, 'problems' | 'warnings'>;
  readonly standing: Standing;
}

const PAGE = 100;
const MOST_STEPS = 500;

async function stepsOf({ db }: Shop, id: number): Promise<StepView[]> {
  const sql = `SELECT id, time, actor, kind, text, revision FROM proposal_step WHERE proposal_id = ? ORDER BY id DESC LIMIT ${MOST_STEPS}`;
  const rows = await db.reading((query) => query<StepView>(sql, id));
  return rows.reverse().map((row) => ({ ...row, time: isoOf(row.time) }));
}

/**
 * Reads and inspects a proposal. It gives only the changes that the actor may read: an author's role may have shrunk.
 */
export async function examine(shop: Shop, actor: Actor, id: number): Promise<Examined> {
  const { snapshot } = shop;
  const whole = await readWhole(shop, id);
  const { proposal, changes } = whole;
  requireSight(snapshot, actor, whole);
  const inspected = isOpen(proposal) ? await inspect(shop, whole) : undefined;
  const inspection = inspected ?? { problems: new Map<string, ChangeProblem>(), warnings: new Map<string, string>() };
  const trouble = inspected && proposal.state !== 'failed' ? await troubleOf(shop, whole, inspected) : proposal.trouble;
  const standing: Standing = {
    ...summaryOf(shop, actor, whole),
    trouble: trouble ?? null,
    revision: snapshot.revision,
    needsApproval: takesApproval(snapshot, whole),
    problemCount: inspection.problems.size,
    staleCount: [...inspection.problems.values()].filter(({ kind }) => kind === 'stale').length,
    leftCount: changes.filter(({ isLeft }) => isLeft).length,
    meetings: inspected ? await meetingsOf(shop, actor, whole) : [],
    steps: await stepsOf(shop, id),
  };
  return { proposal, changes, inspection, standing };
}

function reachOf(
  previewed: Snapshot,
  { path, scope }: ProposedChange,
): Pick<ProposedChangeView, 'reached' | 'unreached'> {
  const { stores } = previewed;
  const views = stores.has(scope) ? [scope, ...stores.below(scope)].filter((each) => typeOf(each) === Type.Store) : [];
  const isLocked = previewed.own(path, scope)?.lock !== undefined;
  const gets = new Set(
    views.filter((view) => {
      const chain = stores.chain(view);
      return !isLocked && !chain.slice(0, chain.indexOf(scope)).some((nearer) => previewed.own(path, nearer));
    }),
  );
  return {
    reached: someScopes(stores, [...gets]),
    unreached: someScopes(
      stores,
      views.filter((view) => !gets.has(view)),
    ),
  };
}

function actionsOf(shop: Shop, actor: Actor, examined: Examined): Pick<ProposalView, 'can' | 'whyNotApprove'> {
  const { proposal, changes, standing } = examined;
  const obstacle = (action: Action): Error | undefined => obstacleTo(shop.snapshot, actor, examined, action);
  const may = (action: Action): boolean => !obstacle(action);
  const isSound = changes.length > 0 && standing.problemCount === 0;
  const isHeldUp = Boolean(
    lacksApproval(shop, examined) ??
      aheadOfItsTime(shop, examined) ??
      (actor.rights.proposesOnly && !proposal.approver),
  );
  return {
    can: {
      ...{
        edit: may('edit'),
        comment: may('comment'),
        reject: may('reject'),
        withdraw: may('withdraw'),
        end: may('end'),
      },
      submit: isSound && may('submit'),
      approve: isSound && may('approve'),
      apply: isSound && may('apply') && !isHeldUp,
      emergency: isSound && may('apply') && isHeldUp && mayDeclareEmergency(actor),
      preview: isOpen(proposal),
    },
    whyNotApprove: (proposal.state === 'submitted' && obstacle('approve')?.message) || null,
  };
}

/** All that a proposal's page draws. */
export async function proposalView(
  given: Shop,
  actor: Actor,
  id: number,
  { offset = 0, limit = PAGE }: { readonly offset?: number | undefined; readonly limit?: number | undefined } = {},
): Promise<ProposalView> {
  const shop = given.live ?? given;
  const examined = await examine(shop, actor, id);
  const { snapshot } = shop;
  const { problems, warnings } = examined.inspection;
  const previewed = layOver(snapshot, examined).snapshot;
  const rank = (change: ProposedChange): number => Number(!problems.has(rowKey(change)) && !change.isLeft);
  const page = examined.changes
    .filter((change) => mayTouch(snapshot, actor, change, 'read'))
    .sort((one, other) => rank(one) - rank(other))
    .slice(offset, offset + limit);

  const saved = page.map(({ path, scope }) => ({
    path,
    scope,
    before: undefined,
    after: snapshot.row(path, scope)?.value,
  }));
  // Inherited values are shown for an open proposal only: today's fallback says nothing about a closed one.
  const withInherited = page.map((change) => {
    const { path, scope, before, after } = change;
    const rowless = before === undefined ? snapshot : after === undefined ? previewed : undefined;
    const isKnown = isOpen(examined.proposal) && snapshot.stores.has(scope);
    return { ...change, inherited: isKnown && rowless ? { value: rowless.inherited(path, scope)?.value } : undefined };
  });
  const [described, now] = [
    await describeChanges(shop, actor, withInherited),
    await describeChanges(shop, actor, saved),
  ];
  const changes = page.flatMap((change, at) => {
    const view = described[at];
    if (!view) return [];
    return {
      ...view,
      now: now[at]?.after,
      problem: problems.get(rowKey(change)) ?? null,
      warning: warnings.get(rowKey(change)) ?? null,
      isGuarded: isGuarded(snapshot, change),
      follows: change.follows,
      isLeft: change.isLeft,
      ...reachOf(previewed, change),
    };
  });
  return { ...examined.standing, changes, ...actionsOf(shop, actor, examined), shopZone: shopZone(shop) };
}

/** A proposal without its changes, as for the banner of a preview. It seldom needs the database. */
export async function proposalSummary(given: Shop, actor: Actor, id: number): Promise<ProposalSummary> {
  const shop = given.live ?? given;
  const preview = await previewOf(shop, id);
  requireSight(shop.snapshot, actor, preview);
  return summaryOf(shop, actor, preview);
}
