import { type ReactNode, useEffect, useRef } from 'react';
import { afterPaint } from '../ui/after-paint.ts';
import { useEditor, useSelected } from './editor-context.ts';
import { NO_EDIT } from './model/listeners.ts';

/** The last of the gaps for undrawn elements that the window has reached. */
function lastGapReached(form: HTMLElement): string | undefined {
  let reached: string | undefined;
  for (const gap of form.querySelectorAll<HTMLElement>('[data-waiting]')) {
    if (gap.getBoundingClientRect().top > innerHeight) break;
    reached = gap.dataset.waiting;
  }
  return reached;
}

/**
 * Draws what is out of sight a few rows after each frame, and keeps ahead of the scrolling and of the Tab key. It is no
 * `<form>`: React reads a property of each element that an event passes, which has a form list its controls anew.
 */
export function PacedForm({ children }: { children: ReactNode }): ReactNode {
  const { folds } = useEditor();
  const { waiting } = useSelected(({ folds }) => ({ waiting: folds.backlog.size }), NO_EDIT);
  const form = useRef<HTMLDivElement>(null);
  const scrolledTo = useRef(0);

  useEffect(() => {
    if (waiting === 0) return;
    return afterPaint(() => {
      const hasMoved = scrolledTo.current !== scrollY;
      scrolledTo.current = scrollY;
      folds.drawMore(hasMoved && form.current ? lastGapReached(form.current) : undefined);
    });
  }, [folds, waiting]);

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only hears the events of the controls inside it.
    <div ref={form} data-form aria-busy={waiting > 0 || undefined} onFocus={() => folds.drawMore()}>
      {children}
      {waiting > 0 && <p className="sr-only">Loading…</p>}
    </div>
  );
}
