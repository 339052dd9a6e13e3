import type { Actor } from '../access/index.ts';
import { needsApproval } from '../config/index.ts';
import { type Detour, openSection, type SectionRequest, type SectionView, targetsOf } from '../form/index.ts';
import { type ComingValue, comingValues } from './coming.ts';
import { attentionOf, type ProposalSummary } from './list.ts';
import type { OnView } from './on-view.ts';

/** A section's form, with what a preview, the approval rule and the schedules add to it. */
export interface SectionPage {
  readonly view: SectionView;
  readonly proposal?: ProposalSummary | undefined;
  readonly coming?: readonly ComingValue[] | undefined;
}

export async function sectionPage(
  { shop, proposal }: OnView,
  actor: Actor,
  request: SectionRequest,
): Promise<SectionPage | { detour: Detour }> {
  const opened = await openSection(shop, actor, request);
  if ('detour' in opened) return opened;
  const view = { ...opened.view, proposal: proposal?.id };
  if (!(await attentionOf(shop, actor)).isInUse) return { view, proposal };

  const targets = await targetsOf(shop, actor, request);
  const paths = targets.map(({ path }) => path);
  const coming = await comingValues(shop, actor, request.scope, paths);
  return {
    view: { ...view, needsApproval: needsApproval(shop.snapshot, actor, targets) || undefined },
    proposal,
    coming: coming.length > 0 ? coming : undefined,
  };
}
