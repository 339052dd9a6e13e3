import type { OverrideHit, SearchEntry, SearchIndex } from '../../lib/search/index.ts';
import type { ScopeView } from '../../lib/views/index.ts';
import { sectionHref } from '../config/addresses.ts';
import { cliCommand } from '../config/cli-command.ts';
import { type PageName, pageHref, pageLinks } from '../shell/pages.ts';
import type { Findable } from './finder.ts';

export interface Result extends Findable {
  readonly href: string;
  /** Where it leads, for all but the app's own pages. */
  readonly scope?: ScopeView;
  /** For a value that was found in another scope. */
  readonly setAt?: ScopeView;
  readonly section?: string;
}

function entryResult(entry: SearchEntry, scope: ScopeView): Result {
  return {
    ...entry,
    scope,
    href: sectionHref(entry.section, scope, entry.kind === 'section' ? undefined : entry.path),
  };
}

export function resultsOf({ entries, scopes }: SearchIndex, pages: readonly PageName[], current: ScopeView): Result[] {
  return [
    ...pageLinks(pages).map(
      (page): Result => ({
        kind: 'page',
        label: page.label,
        path: page.name,
        trail: [],
        notes: page.keywords,
        href: pageHref(page, current),
      }),
    ),
    ...entries.map((entry) => entryResult(entry, scopes.find(({ id }) => id === entry.scope) ?? current)),
  ];
}

/** The results for values found at other scopes. A hit whose value the index shows already is left out. */
export function overrideResults(hits: readonly OverrideHit[], { entries }: SearchIndex): Result[] {
  const fields = new Map(entries.filter(({ kind }) => kind === 'field').map((entry) => [entry.path, entry]));
  return hits.flatMap(({ path, value, scope, setAt }) => {
    const entry = fields.get(path);
    return entry && entry.value !== value ? { ...entryResult(entry, scope), value, stored: undefined, setAt } : [];
  });
}

/** Only a field that holds a value has a command. */
export function commandOf({ storagePath, scope, stored = 'VALUE' }: Result): string | undefined {
  return storagePath && scope && cliCommand(storagePath, scope, stored);
}
