import type { Actor } from '../access/index.ts';
import type { Shop } from '../config/index.ts';
import { explainOutage } from '../db/index.ts';
import { isRefusal, Refusal } from '../refusal/index.ts';
import type { ProposalSummary } from './list.ts';
import { OPEN } from './proposal.ts';
import { previewShop } from './through.ts';
import { proposalSummary } from './view.ts';

/** Holds the id of the proposal that a browser previews. */
export const PREVIEW_COOKIE = 'storescope_preview';

export interface OnView {
  readonly shop: Shop;
  readonly proposal?: ProposalSummary | undefined;
}

/** The shop as a proposal would make it, for as long as that is open. */
export async function openPreview(shop: Shop, actor: Actor, id: number): Promise<OnView> {
  const proposal = await proposalSummary(shop, actor, id);
  if (!OPEN.includes(proposal.state))
    throw new Refusal('not-found', `Proposal ${id} has been ${proposal.state}, so its preview has ended.`);
  return { shop: await previewShop(shop, actor, id), proposal };
}

/** The shop that a browser looks at. A preview ends by itself once its proposal is closed. */
export async function shopOnView(shop: Shop, actor: Actor, previewCookie: string | undefined): Promise<OnView> {
  const id = Number(previewCookie);
  if (!id) return { shop };
  try {
    return await openPreview(shop, actor, id);
  } catch (error) {
    if (isRefusal(explainOutage(error))) return { shop };
    throw error;
  }
}
