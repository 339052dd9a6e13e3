import { type Actor, canReach, canUse } from '../access/index.ts';
import type { Shop } from '../config/index.ts';
import type { TypeID } from '../scope/index.ts';
import {
  nearestScope,
  pagesOf,
  scopeOfField,
  sectionFor,
  seesSingleStore,
  viewpointOf,
  wordingFor,
} from '../views/index.ts';
import { blueprintOf, type EnclosingGroup } from './blueprint.ts';
import { listsOf } from './page-lists.ts';
import { valuesOf } from './section-values.ts';
import type { Detour, SectionView } from './section-view.ts';

export interface SectionRequest {
  readonly section: string;
  readonly scope: TypeID;
  /** Whether the admin will find a group open. */
  readonly isOpen: (group: EnclosingGroup) => boolean;
}

/** A section's page in one scope, or the way to a scope that can show it. */
export async function openSection(
  shop: Shop,
  actor: Actor,
  { section: id, scope, isOpen }: SectionRequest,
): Promise<{ view: SectionView } | { detour: Detour }> {
  const wording = await wordingFor(shop, actor);
  const { snapshot } = shop;
  const section = sectionFor(snapshot, actor, id, scope);
  const label = wording.label(section);
  const isSingleStore = seesSingleStore(snapshot, actor);

  const nearest = nearestScope(shop, actor, pagesOf(section, isSingleStore), scope);
  if (nearest !== scope) {
    const reason = isSingleStore
      ? 'single-store'
      : canReach(actor, snapshot.stores, scope)
        ? 'not-shown'
        : 'out-of-reach';
    return { detour: { label, reason, scope: nearest === undefined ? null : snapshot.stores.describe(nearest) } };
  }

  const viewpoint = await viewpointOf(shop, actor, scope);
  const blueprint = blueprintOf(viewpoint, section);
  const view: SectionView = {
    id,
    label,
    scope: snapshot.stores.describe(scope),
    isSingleStore,
    isReadOnly: !canUse(actor, section.resource, 'write'),
    layout: blueprint.layout,
    values: await valuesOf(viewpoint, blueprint),
    ...(await listsOf(shop, viewpoint, blueprint, isOpen)),
    patternRules: snapshot.schema.patternRules,
  };
  return { view };
}

/** The rows that a section's page can write. */
export async function targetsOf(
  shop: Shop,
  actor: Actor,
  { section, scope }: Omit<SectionRequest, 'isOpen'>,
): Promise<{ path: string; scope: TypeID }[]> {
  const viewpoint = await viewpointOf(shop, actor, scope);
  const { fields, layout } = blueprintOf(viewpoint, sectionFor(viewpoint.snapshot, actor, section, scope));
  return fields
    .filter((_, index) => !layout.fields[index]?.holds)
    .map(({ field }) => ({ path: field.storagePath, scope: scopeOfField(viewpoint, field) }));
}
