import { cookies } from 'next/headers';
import { z } from 'zod';
import type { Actor } from '../lib/access/index.ts';
import type { Shop } from '../lib/config/index.ts';
import type { OnView } from '../lib/proposals/index.ts';
import { runtime } from './runtime.ts';

/** A page names the proposal that it shows in each request, so that a preview begun in another tab does not change it. */
export const previewed = { proposal: z.coerce.number().pipe(z.int32().min(1)).optional() };

export async function shopWith(actor: Actor, proposal: number | undefined): Promise<Shop> {
  const { shop, proposals } = runtime();
  return proposal === undefined ? shop : (await proposals.openPreview(shop, actor, proposal)).shop;
}

export async function shopOnView(actor: Actor): Promise<OnView> {
  const { shop, proposals } = runtime();
  return proposals.shopOnView(shop, actor, (await cookies()).get(proposals.PREVIEW_COOKIE)?.value);
}

/** A version text that changes when the shop or any proposal does. */
export function proposalsVersion(): string {
  const { snapshot, proposalRevision, accessRevision } = runtime().shop;
  return `${snapshot.version} ${proposalRevision} ${accessRevision}`;
}
