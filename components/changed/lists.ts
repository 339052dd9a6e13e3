import type { ChangedList, ScopeView } from '../../lib/form/index.ts';
import { inScope } from '../shell/pages.ts';

export const LISTS: Readonly<Record<ChangedList, { label: string; about: string; empty: string }>> = {
  here: {
    label: 'Set here',
    about: 'These take the place of an inherited or a system value.',
    empty: 'Nothing is set here, so inherited and system values apply.',
  },
  below: {
    label: 'Set below',
    about: 'A change made here does not reach these.',
    empty: 'No website or store view below has a value of its own.',
  },
  redundant: {
    label: 'Same as inherited',
    about: 'Removing these changes no value today, and lets later changes from above reach them.',
    empty: 'No override repeats the value that it would inherit.',
  },
  undeclared: {
    label: 'Not declared',
    about: 'No module declares these paths. Code may still read them, so check before you remove them.',
    empty: 'A module declares every saved path.',
  },
  orphaned: {
    label: 'Store is gone',
    about: 'Their website or store view does not exist, so they apply nowhere.',
    empty: 'Every saved value belongs to a website or store view that exists.',
  },
};

export function listNamed(name = ''): ChangedList {
  return Object.hasOwn(LISTS, name) ? (name as ChangedList) : 'here';
}

export function changedHref(scope: ScopeView, list: ChangedList, filter: string, page = 1): string {
  const query = new URLSearchParams({
    ...(list !== 'here' && { list }),
    ...(filter && { q: filter }),
    ...(page > 1 && { page: String(page) }),
  });
  return inScope('/changed', scope, query.toString());
}
