import { useLayoutEffect } from 'react';
import type { SectionView } from '../../lib/form/index.ts';
import { addressWith, FILTER_PARAMETER } from '../ui/address.ts';
import type { Editor } from './model/editor.ts';
import type { Only } from './model/filter.ts';

export function goesBelow({ scope, isSingleStore }: SectionView): boolean {
  return scope.type !== 'stores' && !isSingleStore;
}

/** The filter that the address names. It outlasts a change of scope, perhaps to one with nothing below. */
export function onlyOf(view: SectionView, search: string): Only | undefined {
  const named = new URLSearchParams(search).get(FILTER_PARAMETER);
  return named === 'set' || (named === 'below' && goesBelow(view)) ? named : undefined;
}

/** Sets the filter without asking the server, so that it works with no connection or session, and risks no edit. */
export function showOnly(only: Only | undefined): void {
  history.replaceState(null, '', addressWith({ [FILTER_PARAMETER]: only ?? '' }));
  scrollTo({ top: 0 });
}

export function useFilter(editor: Editor, only: Only | undefined): void {
  useLayoutEffect(() => {
    if (editor.folds.filter?.only !== only) editor.showOnly(only);
  }, [editor, only]);
}
