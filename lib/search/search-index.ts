import type { Actor } from '../access/index.ts';
import type { Shop } from '../config/index.ts';
import {
  isSecret,
  menu,
  nearestScope,
  type ScopeView,
  type VisibleField,
  valueText,
  visibleFields,
  wordingFor,
} from '../form/index.ts';
import { holdsValue } from '../schema/index.ts';
import { Perm, permOr, type TypeID } from '../scope/index.ts';

export interface SearchEntry {
  readonly kind: 'section' | 'group' | 'field';
  /** The structure path. */
  readonly path: string;
  readonly section: string;
  readonly label: string;
  /** The labels of what lies around it, outermost first. */
  readonly trail: readonly string[];
  /** The scope nearest to the admin's that can show it. */
  readonly scope: TypeID;
  /** Its comment, tooltip and hint, as plain text. */
  readonly notes?: string;
  /** Only for a field that holds a value. */
  readonly storagePath?: string;
  /** The value at `scope` as an admin reads it; never a secret's. */
  readonly value?: string;
  /** The same as it is stored, if it is short enough for a command line. */
  readonly stored?: string;
}

export interface SearchIndex {
  readonly version: string;
  readonly entries: readonly SearchEntry[];
  /** Those that the entries name. */
  readonly scopes: readonly ScopeView[];
}

type Draft = Omit<SearchEntry, 'scope'> & { shownAt: Perm };

const LONGEST_STORED = 300;

function groupsOf(fields: readonly VisibleField[]): Draft[] {
  const groups = new Map<string, Draft>();
  for (const { field, section, trail, shownAt } of fields) {
    const segments = field.path.split('/');
    trail.forEach((label, depth) => {
      const path = segments.slice(0, depth - trail.length).join('/');
      groups.set(path, {
        kind: 'group',
        path,
        section: section.id,
        label,
        trail: [section.label, ...trail.slice(0, depth)],
        shownAt: permOr(shownAt, groups.get(path)?.shownAt ?? Perm.None),
      });
    });
  }
  return [...groups.values()];
}

async function valuesAt(shop: Shop, actor: Actor, path: string, scope: TypeID): Promise<Partial<SearchEntry>> {
  const stored = shop.snapshot.resolve(path, scope)?.value;
  if (!stored || isSecret(shop, path, stored)) return {};
  return {
    value: await valueText(shop, actor, path, scope, stored),
    stored: stored.length <= LONGEST_STORED ? stored : undefined,
  };
}

/** All that the actor may see, for a search that starts from `preferred`. */
export async function searchIndex(shop: Shop, actor: Actor, preferred: TypeID): Promise<SearchIndex> {
  const { schema, stores, version } = shop.snapshot;
  const [tabs, fields, wording] = await Promise.all([
    menu(shop, actor),
    visibleFields(shop, actor),
    wordingFor(shop, actor),
  ]);

  const drafts: Draft[] = [
    ...tabs.flatMap((tab) =>
      tab.sections.map(
        ({ id, label, shownAt }): Draft => ({
          kind: 'section',
          path: id,
          section: id,
          label,
          trail: [tab.label],
          shownAt,
        }),
      ),
    ),
    ...groupsOf(fields),
    ...fields
      .filter(({ field }) => schema.control(field).type !== 'hidden')
      .map(({ field, section, label, trail, shownAt }): Draft => {
        const notes = [field.comment, field.tooltip, field.hint].flatMap((note) =>
          note ? wording.text(note, field.module) : [],
        );
        return {
          kind: 'field',
          path: field.path,
          section: section.id,
          label,
          trail: [section.label, ...trail],
          shownAt,
          notes: notes.join(' ') || undefined,
          storagePath: holdsValue(schema.control(field)) ? field.storagePath : undefined,
        };
      }),
  ];

  const perms = new Set(drafts.map(({ shownAt }) => shownAt));
  const landings = new Map([...perms].map((perm) => [perm, nearestScope(shop, actor, perm, preferred)]));
  const entries = await Promise.all(
    drafts.map(async ({ shownAt, ...entry }): Promise<SearchEntry[]> => {
      const scope = landings.get(shownAt);
      if (scope === undefined) return [];
      return [{ ...entry, scope, ...(entry.storagePath && (await valuesAt(shop, actor, entry.storagePath, scope))) }];
    }),
  );
  const scopes = [...new Set(landings.values())].flatMap((scope) =>
    scope === undefined ? [] : stores.describe(scope),
  );
  return { version, entries: entries.flat(), scopes };
}
