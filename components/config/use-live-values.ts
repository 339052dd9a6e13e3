import { useEffect, useState, useSyncExternalStore } from 'react';
import { usePolling } from '../ui/use-polling.ts';
import type { Editor } from './model/editor.ts';
import { NO_EDIT } from './model/listeners.ts';
import { catchUp, type LinkState, UP } from './save/exchange.ts';
import { noteRevision } from './section-pages.ts';
import { useRedraw } from './use-redraw.ts';

/** Keeps the page abreast of other people's saves while it is on view. */
export function useLiveValues(editor: Editor): LinkState {
  const [link, setLink] = useState(UP);
  usePolling(async () => {
    if (editor.saving.underWay) return;
    const now = await catchUp(editor);
    if (now.state !== link.state) setLink(now);
  });

  useEffect(() => {
    const note = (): void => noteRevision(editor.sheet.known.revision);
    note();
    return editor.subscribe(note, NO_EDIT);
  }, [editor]);

  function isOutdated(): boolean {
    // In these cases the server has another page to show, which must not replace one that holds an edit.
    if (link.state === 'refused') return !editor.sheet.hasEdits;
    if (link.state === 'signed-out' && editor.view.isReadOnly) return !editor.sheet.hasEdits;
    // Some values arrange the page itself, as the merchant's country does for payments.
    return editor.sheet.known.layoutId !== editor.view.layout.id;
  }

  const redraw = useRedraw();
  const mustRedraw = useSyncExternalStore(editor.subscribe, isOutdated, isOutdated);
  useEffect(() => {
    if (mustRedraw) redraw();
  }, [mustRedraw, redraw]);

  return link;
}
