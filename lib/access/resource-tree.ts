import type { AclResource } from '../schema/index.ts';
import { type Actor, Resource, requireShopWide } from './actor.ts';
import type { AccessContext } from './context.ts';
import { grantableResources } from './rights.ts';

export interface GuardedSection {
  readonly id: string;
  /** With its tab, as the navigation has it: `Sales › Tax`. */
  readonly label: string;
}

export interface ResourceNode {
  readonly id: string;
  readonly title: string;
  /** False for a node that only holds others: a grant of it would open nothing. */
  readonly grantable: boolean;
  readonly sections: readonly GuardedSection[];
  /** What one of storescope's own resources opens. */
  readonly note: string | null;
  readonly children: readonly ResourceNode[];
}

export interface ResourceTree {
  readonly roots: readonly ResourceNode[];
  /** Sections with no resource, or with one that no acl.xml declares. Only a grant of everything opens them. */
  readonly ungrantable: readonly GuardedSection[];
}

const OWN: Readonly<Record<keyof typeof Resource, readonly [title: string, note: string]>> = {
  stores: ['Stores', 'Websites, groups and store views'],
  access: ['Access', 'Users, roles, API tokens and their record; never beyond the role itself'],
  keys: ['Keys', 'Encryption keys and their rotation'],
  transfer: ['Import and export', 'Settings as files'],
  modules: ['Modules', 'Installed modules and the faults in their files'],
  widgets: ['Widgets', 'Widget types and their forms'],
};

function heading(id: string, title: string, children: readonly ResourceNode[]): ResourceNode {
  return { id, title, grantable: false, sections: [], note: null, children };
}

/** The acl.xml tree cut down to what guards a section (most of it is about orders and products), then our own pages. */
export function listResources(
  shop: AccessContext,
  actor: Actor,
  translate = (text: string): string => text,
): ResourceTree {
  requireShopWide(actor, Resource.access, 'read', 'see roles');
  const { schema } = shop.snapshot;
  const { acl, tabs, sections } = schema.declared;
  const grantable = grantableResources(schema);

  const guarded = new Map<string | null, GuardedSection[]>();
  for (const { id, label, tab, resource } of sections) {
    const key = resource !== null && grantable.has(resource) ? resource : null;
    const names = [tabs.find((candidate) => candidate.id === tab)?.label ?? [], label ?? id].flat();
    guarded.set(key, [...(guarded.get(key) ?? []), { id, label: names.map((name) => translate(name)).join(' › ') }]);
  }

  const prune = ({ id, title, children }: AclResource): ResourceNode[] => {
    const own = guarded.get(id) ?? [];
    const kept = children.flatMap(prune);
    // A heading over a single branch tells nothing.
    if (own.length === 0 && kept.length <= 1) return kept;
    return [
      { id, title: translate(title) || id, grantable: own.length > 0, sections: own, note: null, children: kept },
    ];
  };
  const declared = acl.flatMap(prune);
  const settings = declared.length === 1 && declared[0]?.grantable === false ? declared[0].children : declared;
  const pages = (Object.keys(OWN) as (keyof typeof OWN)[]).map((key) => {
    const [title, note] = OWN[key];
    return {
      id: Resource[key],
      title,
      grantable: true,
      sections: guarded.get(Resource[key]) ?? [],
      note,
      children: [],
    };
  });
  const roots = [
    heading('storescope::settings', 'Settings', settings),
    heading('storescope::pages', 'Administration', pages),
  ];
  return { roots: roots.filter(({ children }) => children.length > 0), ungrantable: guarded.get(null) ?? [] };
}
