import { useRouter } from 'next/navigation';
import { useEffect, useState, useSyncExternalStore } from 'react';
import type { SectionValues, SectionView } from '../../lib/form/index.ts';
import type { Outcome } from '../../lib/refusal/index.ts';
import { fetchData } from '../ui/fetch-data.ts';
import { patience, usePolling } from '../ui/use-polling.ts';
import type { Editor } from './model/editor.ts';

export interface LinkState {
  /** Refused: the scope is gone, or the admin's role no longer covers the page. */
  readonly state: 'up' | 'down' | 'signed-out' | 'refused';
  readonly message?: string;
}

const UP: LinkState = { state: 'up' };

/** Null if nothing has happened since `version`. */
export function fetchValuesSince({ id, scope }: SectionView, version: string): Promise<Outcome<SectionValues | null>> {
  return fetchData('section-values', { section: id, scope: String(scope.id), version }, patience());
}

/** Asks for what has been saved since the page last heard. */
export async function catchUp(editor: Editor): Promise<LinkState> {
  const { view, sheet } = editor;
  const outcome = await fetchValuesSince(view, sheet.known.version);
  if (!outcome.ok) {
    const { code, message } = outcome;
    if (code === 'forbidden' || code === 'not-found') return { state: 'refused', message };
    return { state: code === 'unauthenticated' ? 'signed-out' : 'down' };
  }
  if (outcome.value && !editor.isSaving && editor.sheet.known === sheet.known) editor.absorb(outcome.value);
  return UP;
}

/** Keeps the page abreast of other people's saves while it is on view. */
export function useLiveValues(editor: Editor): LinkState {
  const [link, setLink] = useState(UP);
  usePolling(async () => {
    if (editor.isSaving) return;
    const now = await catchUp(editor);
    if (now.state !== link.state) setLink(now);
  });

  function isOutdated(): boolean {
    // The server then has another page to show, which must not take the place of an edit.
    if (link.state === 'refused') return editor.sheet.changes.length === 0;
    if (link.state === 'signed-out' && editor.view.isReadOnly) return true;
    // Some values arrange the page itself, as the merchant's country does for payments.
    return editor.sheet.known.layoutId !== editor.view.layout.id;
  }

  const router = useRouter();
  const mustRedraw = useSyncExternalStore(editor.subscribe, isOutdated, isOutdated);
  useEffect(() => {
    if (mustRedraw) router.refresh();
  }, [mustRedraw, router]);

  return link;
}
