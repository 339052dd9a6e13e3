import { useRouter } from 'next/navigation';
import { useEffect, useState, useSyncExternalStore } from 'react';
import type { SectionValues, SectionView } from '../../lib/form/index.ts';
import type { Outcome } from '../../lib/refusal/index.ts';
import { fetchData } from '../ui/fetch-data.ts';
import { usePolling } from '../ui/use-polling.ts';
import type { Editor } from './model/editor.ts';

export type LinkState = 'up' | 'down' | 'signed-out';

/** Null if nothing has happened since `version`. */
export function fetchValuesSince({ id, scope }: SectionView, version: string): Promise<Outcome<SectionValues | null>> {
  return fetchData('section-values', { section: id, scope: String(scope.id), version });
}

/** Asks for what has been saved since the page last heard. */
export async function catchUp(editor: Editor): Promise<LinkState> {
  const { view, sheet } = editor;
  const outcome = await fetchValuesSince(view, sheet.known.version);
  if (!outcome.ok)
    return outcome.code === 'unauthenticated' ? 'signed-out' : outcome.code === 'unavailable' ? 'down' : 'up';
  if (outcome.value && !editor.isSaving && editor.sheet.known === sheet.known) editor.absorb(outcome.value);
  return 'up';
}

/** Keeps the page abreast of other people's saves while it is on view. */
export function useLiveValues(editor: Editor): LinkState {
  const [link, setLink] = useState<LinkState>('up');
  usePolling(async () => {
    if (!editor.isSaving) setLink(await catchUp(editor));
  });

  // Some values arrange the page itself, as the merchant's country does for payments.
  const router = useRouter();
  const isOutdated = (): boolean => editor.sheet.known.layoutId !== editor.view.layout.id;
  const mustRedraw = useSyncExternalStore(editor.subscribe, isOutdated, isOutdated);
  useEffect(() => {
    if (mustRedraw) router.refresh();
  }, [mustRedraw, router]);

  return link;
}
