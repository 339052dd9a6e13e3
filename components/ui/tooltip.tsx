'use client';

import { cloneElement, type ReactElement, type ReactNode, useId, useRef, useState } from 'react';
import { Popup } from './popup.tsx';

/** Time for the pointer to cross the gap to the tooltip, which may hold a link or text to select. */
const LINGER_MS = 150;

interface TooltipProps {
  readonly content: ReactNode;
  /** One element that can take the focus. */
  readonly children: ReactElement<{ 'aria-describedby'?: string }>;
}

export function Tooltip({ content, children }: TooltipProps): ReactNode {
  const id = useId();
  const anchor = useRef<HTMLSpanElement>(null);
  const timer = useRef<number>(undefined);
  const [open, setOpen] = useState(false);

  function show(): void {
    clearTimeout(timer.current);
    setOpen(true);
  }

  function hideSoon(): void {
    if (anchor.current?.matches(':focus-within')) return;
    timer.current = window.setTimeout(() => setOpen(false), LINGER_MS);
  }

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only hears the events of the control inside it.
    <span ref={anchor} className="inline-flex" onPointerEnter={show} onMouseLeave={hideSoon} onFocus={show}>
      {cloneElement(children, open ? { 'aria-describedby': id } : {})}
      {open && (
        <Popup id={id} role="tooltip" anchor={anchor} onClose={() => setOpen(false)}>
          <div className="rich-text max-w-80 px-2.5 py-1.5 text-xs leading-normal">{content}</div>
        </Popup>
      )}
    </span>
  );
}
