import { Outline } from '../../../../components/config/model/outline.ts';
import type { Actor } from '../../../../lib/access/index.ts';
import type { Shop } from '../../../../lib/config/index.ts';
import type { SectionView } from '../../../../lib/form/index.ts';
import type { ComingValue } from '../../../../lib/proposals/index.ts';
import { runtime } from '../../../runtime.ts';

/** What the approval rule and the schedules mean for one page. */
export async function reviewOf(
  shop: Shop,
  actor: Actor,
  { id, layout, scope }: SectionView,
): Promise<{ needsApproval?: true | undefined; coming?: ComingValue[] | undefined }> {
  const { config, proposals } = runtime();
  if (!(await proposals.attentionOf(shop, actor)).isInUse) return {};
  const targets = new Outline(id, layout).fields
    .filter(({ view }) => !view.holds)
    .map(({ storagePath, view }) => ({ path: storagePath, scope: (view.savedAt ?? scope).id }));
  const coming = await proposals.comingValues(
    shop,
    actor,
    scope.id,
    targets.map(({ path }) => path),
  );
  return {
    needsApproval: config.needsApproval(shop.snapshot, actor, targets) || undefined,
    coming: coming.length > 0 ? coming : undefined,
  };
}
