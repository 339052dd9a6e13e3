import type { AclResource, Group, Schema, Section } from '../../schema/index.ts';
import { Perm } from '../../scope/index.ts';
import { type Actor, Resource, requireShopWide } from '../actor.ts';
import type { AccessContext } from '../context.ts';
import { grantableResources } from '../rights.ts';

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

/** By resource; under null, what no role can name. */
function guardedSections(schema: Schema, translate: (text: string) => string): Map<string | null, GuardedSection[]> {
  const grantable = grantableResources(schema);
  const guarded = new Map<string | null, GuardedSection[]>();

  function add(resource: string | null, id: string, names: readonly string[]): void {
    const key = resource !== null && grantable.has(resource) ? resource : null;
    const label = names.map((name) => translate(name)).join(' › ');
    guarded.set(key, [...(guarded.get(key) ?? []).filter((other) => other.label !== label), { id, label }]);
  }

  // OpenMage lets a group or a field name a resource of its own.
  function addParts({ children }: Section | Group, above: readonly string[]): void {
    for (const child of children) {
      const names = [...above, child.label ?? child.id];
      if (child.extra.acl_resource) add(child.extra.acl_resource, child.path, names);
      if (child.kind === 'group') addParts(child, names);
    }
  }

  for (const section of schema.sections(() => null)) {
    if (section.shownAt === Perm.None) continue;
    const tab = schema.declared.tabs.find(({ id }) => id === section.tab);
    const names = [tab?.label ?? [], section.label ?? section.id].flat();
    add(section.resource, section.id, names);
    addParts(section, names);
  }
  return guarded;
}

/** The acl.xml tree cut down to what guards a section (most of it is about orders and products), then our own pages. */
export function listResources(
  shop: AccessContext,
  actor: Actor,
  translate = (text: string): string => text,
): ResourceTree {
  requireShopWide(actor, Resource.access, 'read', 'see roles');
  const { acl } = shop.snapshot.schema.declared;
  const guarded = guardedSections(shop.snapshot.schema, translate);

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
