'use client';

import { type ReactNode, useRef, useState } from 'react';
import { buttonClass } from './button.tsx';
import { type Align, Popup } from './popup.tsx';

interface PopoverProps {
  /** The name of the panel. */
  readonly label: string;
  /** What the button holds. */
  readonly trigger: ReactNode;
  /** The button's name, where it holds only an icon. */
  readonly triggerLabel?: string;
  readonly triggerClassName?: string;
  readonly align?: Align;
  readonly className?: string;
  /** Mounted only while the panel is open. */
  readonly children: ReactNode | ((close: () => void) => ReactNode);
}

export function Popover({
  label,
  trigger,
  triggerLabel,
  triggerClassName = buttonClass({ variant: 'ghost', size: 'sm' }),
  align,
  className = 'w-80 p-3',
  children,
}: PopoverProps): ReactNode {
  const anchor = useRef<HTMLButtonElement>(null);
  const [open, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  return (
    <>
      <button
        ref={anchor}
        type="button"
        aria-label={triggerLabel}
        aria-haspopup="dialog"
        aria-expanded={open}
        className={triggerClassName}
        onClick={() => setOpen(!open)}
      >
        {trigger}
      </button>
      {open && (
        <Popup role="dialog" aria-label={label} anchor={anchor} align={align} className={className} onClose={close}>
          {typeof children === 'function' ? children(close) : children}
        </Popup>
      )}
    </>
  );
}
