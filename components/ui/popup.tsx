'use client';

import {
  type ComponentProps,
  type ReactNode,
  type RefObject,
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useRef,
} from 'react';
import { cx } from './cx.ts';

const GAP = 4;
const MARGIN = 8;

export type Align = 'start' | 'end';

function place(popup: HTMLElement, anchor: HTMLElement, align: Align): void {
  const box = anchor.getBoundingClientRect();
  const { clientWidth, clientHeight } = document.documentElement;
  const below = clientHeight - box.bottom - GAP - MARGIN;
  const above = box.top - GAP - MARGIN;
  const flipped = above > below && (popup.dataset.side === 'top' || popup.scrollHeight > below);
  popup.dataset.side = flipped ? 'top' : 'bottom';
  popup.style.setProperty('--anchor-width', `${box.width}px`);
  const left = align === 'start' ? box.left : box.right - popup.offsetWidth;
  Object.assign(popup.style, {
    left: `${Math.max(MARGIN, Math.min(left, clientWidth - popup.offsetWidth - MARGIN))}px`,
    top: flipped ? 'auto' : `${box.bottom + GAP}px`,
    bottom: flipped ? `${clientHeight - box.top + GAP}px` : 'auto',
    maxHeight: `${flipped ? above : below}px`,
  });
}

interface PopupProps extends ComponentProps<'div'> {
  readonly anchor: RefObject<HTMLElement | null>;
  readonly align?: Align;
  readonly onClose: (cause: 'escape' | 'elsewhere') => void;
}

/**
 * A panel in the top layer beside its anchor, open for as long as it is mounted. It asks to be closed on Escape, and
 * when a click or the focus goes elsewhere than into `data-keeps-popups`. The focus moves to `data-autofocus`, and returns
 * to the anchor.
 */
export function Popup({ anchor, align = 'start', onClose, className, ...props }: PopupProps): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  const close = useEffectEvent(onClose);

  useLayoutEffect(() => {
    const [popup, target] = [ref.current, anchor.current];
    if (!popup || !target) return;
    const follow = (): void => place(popup, target, align);
    popup.showPopover();
    follow();
    popup.querySelector<HTMLElement>('[data-autofocus]')?.focus({ preventScroll: true });
    const observer = new ResizeObserver(() => requestAnimationFrame(follow));
    observer.observe(popup);
    observer.observe(target);
    window.addEventListener('scroll', follow, { capture: true, passive: true });
    window.addEventListener('resize', follow);
    return () => {
      observer.disconnect();
      window.removeEventListener('scroll', follow, { capture: true });
      window.removeEventListener('resize', follow);
      // React puts the focus back where it was at the end of a commit, so this has to come after it.
      if (popup.contains(document.activeElement)) {
        queueMicrotask(() => document.activeElement === document.body && target.focus());
      }
    };
  }, [anchor, align]);

  useEffect(() => {
    const listeners = new AbortController();
    const options = { capture: true, signal: listeners.signal };
    const onElsewhere = ({ target }: Event): void => {
      if (target instanceof Element && target.closest('[data-keeps-popups]')) return;
      if (target instanceof Node && !ref.current?.contains(target) && !anchor.current?.contains(target))
        close('elsewhere');
    };
    const isCovered = (): boolean =>
      Boolean(ref.current?.querySelector(':popover-open')) ||
      [...document.querySelectorAll('dialog:modal')].some(
        (dialog) => !dialog.contains(ref.current) && dialog.matches(':focus-within'),
      );
    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.key !== 'Escape' || isCovered()) return;
      // Only the innermost layer closes, not a dialog around it.
      event.preventDefault();
      event.stopPropagation();
      close('escape');
    };
    document.addEventListener('pointerdown', onElsewhere, options);
    document.addEventListener('focusin', onElsewhere, options);
    document.addEventListener('keydown', onKeyDown, options);
    return () => listeners.abort();
  }, [anchor]);

  return (
    <div
      {...props}
      ref={ref}
      popover="manual"
      className={cx(
        'fixed inset-auto max-w-[calc(100vw-1rem)] overflow-auto rounded-lg border bg-raised text-left text-sm font-normal whitespace-normal text-ink shadow-popup',
        className,
      )}
    />
  );
}
