'use client';

import { Check, Ellipsis } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useRef, useState } from 'react';
import { buttonClass } from './button.tsx';
import { cx } from './cx.ts';
import { useGuardedNavigate } from './leave-guard.ts';
import { type Align, Popup } from './popup.tsx';

export interface MenuItem {
  readonly label: string;
  readonly icon?: ReactNode;
  readonly href?: string;
  readonly onSelect?: () => void;
  /** Makes it one of a set of choices. */
  readonly checked?: boolean;
  readonly danger?: boolean;
  /** Draws a line above it. */
  readonly separated?: boolean;
}

interface MenuProps {
  /** The name of the button and of the menu. */
  readonly label: string;
  /** A function is called only when the menu opens, which counts on a page with hundreds of them. */
  readonly items: readonly MenuItem[] | (() => readonly MenuItem[]);
  readonly trigger?: ReactNode;
  readonly triggerClassName?: string;
  readonly align?: Align;
}

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const items = [...event.currentTarget.querySelectorAll('button')];
  const at = items.indexOf(event.target as HTMLButtonElement);
  const to = { ArrowDown: (at + 1) % items.length, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
  if (to === undefined) return;
  event.preventDefault();
  event.stopPropagation();
  items.at(to)?.focus();
}

export function Menu({
  label,
  items,
  trigger = <Ellipsis />,
  triggerClassName = cx(buttonClass({ variant: 'ghost', size: 'sm' }), 'button-icon'),
  align = 'end',
}: MenuProps): ReactNode {
  const anchor = useRef<HTMLButtonElement>(null);
  const [open, setOpen] = useState(false);
  const navigate = useGuardedNavigate();

  function choose({ href, onSelect }: MenuItem): void {
    // First, so that a dialog which the item opens has somewhere to return the focus to.
    anchor.current?.focus();
    setOpen(false);
    onSelect?.();
    if (href) navigate(href);
  }

  return (
    <>
      <button
        ref={anchor}
        type="button"
        aria-label={label}
        aria-haspopup="menu"
        aria-expanded={open}
        className={triggerClassName}
        onClick={() => setOpen(!open)}
      >
        {trigger}
      </button>
      {open && (
        <Popup
          role="menu"
          aria-label={label}
          anchor={anchor}
          align={align}
          className="min-w-48 p-1"
          onClose={() => setOpen(false)}
          onKeyDown={moveFocus}
        >
          {(typeof items === 'function' ? items() : items).map((item) => (
            <div key={item.label} role="none" className={cx(item.separated && 'mt-1 border-t pt-1')}>
              <button
                type="button"
                role="menuitem"
                {...(item.checked !== undefined && { role: 'menuitemradio', 'aria-checked': item.checked })}
                tabIndex={-1}
                data-autofocus
                className={cx('menu-item', item.danger ? 'text-danger' : '[&>svg]:text-muted')}
                onClick={() => choose(item)}
              >
                {item.icon}
                <span className="flex-1">{item.label}</span>
                {item.checked && <Check />}
              </button>
            </div>
          ))}
        </Popup>
      )}
    </>
  );
}
