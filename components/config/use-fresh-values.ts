import { use, useEffect } from 'react';
import type { SectionValues, SectionView } from '../../lib/form/index.ts';
import type { Editor } from './model/editor.ts';
import { fetchValuesSince } from './save/exchange.ts';

/** The revision of the last section that was on view in this tab. */
let seen = 0;
/** The pending request is kept outside React, which keeps no state for a page that is still waiting to appear. */
let asked: { readonly key: string; readonly values: Promise<SectionValues | null> } | undefined;

function newerValues(view: SectionView): Promise<SectionValues | null> {
  const key = `${view.id} ${view.scope.id} ${view.values.version} ${seen}`;
  if (asked?.key !== key) {
    const outcome = fetchValuesSince(view, view.values.version);
    asked = { key, values: outcome.then((answer) => (answer.ok ? answer.value : null)) };
  }
  return asked.values;
}

/** Whether a page predates what this tab has shown, such as the admin's own save. */
export const isBehind = ({ values }: SectionView): boolean => values.revision < seen;

/** A page that Back brings may be behind. It then waits for its values. */
export function useFreshValues(view: SectionView): SectionValues {
  return (isBehind(view) ? use(newerValues(view)) : null) ?? view.values;
}

export function useNoteRevision(editor: Editor): void {
  useEffect(() => {
    const note = (): void => {
      seen = editor.sheet.known.revision;
    };
    note();
    return editor.subscribe(note);
  }, [editor]);
}
