'use client';

import { type ComponentProps, type KeyboardEvent, type ReactNode, useId, useRef, useState } from 'react';
import { cx } from './cx.ts';
import type { PickerOption } from './picker-options.ts';
import { PickerPanel } from './picker-panel.tsx';
import { Popup } from './popup.tsx';

export type { PickerOption };

export const MOST_CHIPS = 12;

type Selection =
  | { readonly multiple?: false; readonly value: string | null; readonly onChange: (value: string) => void }
  | { readonly multiple: true; readonly value: readonly string[]; readonly onChange: (values: string[]) => void };

type PickerProps = Selection &
  Omit<ComponentProps<'button'>, 'value' | 'onChange' | 'onBlur' | 'ref'> & {
    readonly options: readonly PickerOption[];
    readonly placeholder?: string;
    /** Offers the typed text as a value. */
    readonly freeEntry?: boolean;
    /** Shown while there are no options, as when `onOpen` is still fetching them. */
    readonly emptyText?: string;
    readonly onOpen?: () => void;
    /** Called when the focus leaves the closed picker. */
    readonly onBlur?: () => void;
  };

/** A searchable select, for one value or several. Children replace what its button shows. */
export function Picker(props: PickerProps): ReactNode {
  const { options, multiple, value, onChange, placeholder, freeEntry, emptyText, onOpen, onBlur, ...button } = props;
  const listId = useId();
  const anchor = useRef<HTMLButtonElement>(null);
  // The text that the search starts with; undefined while closed.
  const [firstQuery, setFirstQuery] = useState<string>();
  const isOpen = firstQuery !== undefined;
  const values = typeof value === 'string' ? [value] : (value ?? []);

  function open(query: string): void {
    setFirstQuery(query);
    onOpen?.();
  }

  function change(chosen: string[]): void {
    if (props.multiple) props.onChange(chosen);
    else if (chosen[0] !== undefined) {
      anchor.current?.focus();
      setFirstQuery(undefined);
      props.onChange(chosen[0]);
    }
  }

  function onKeyDown(event: KeyboardEvent): void {
    const isLetter = /^\S$/u.test(event.key) && !event.ctrlKey && !event.metaKey && !event.altKey;
    if (!isLetter && event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
    event.preventDefault();
    open(isLetter ? event.key : '');
  }

  // Of the others, only the number shows.
  const names = values.map(
    (each, at) => (at < MOST_CHIPS ? options.find((option) => option.value === each)?.label : '') ?? each,
  );
  return (
    <>
      <button
        {...button}
        ref={anchor}
        type="button"
        role="combobox"
        aria-haspopup="listbox"
        aria-expanded={isOpen}
        aria-controls={isOpen ? listId : undefined}
        className={cx('control control-select flex items-center gap-1.5', button.className)}
        onClick={() => (isOpen ? setFirstQuery(undefined) : open(''))}
        onKeyDown={onKeyDown}
        onBlur={isOpen ? undefined : onBlur}
      >
        {button.children ?? <Chosen names={names} multiple={multiple} placeholder={placeholder} />}
      </button>
      {isOpen && (
        <Popup
          anchor={anchor}
          className="flex w-[max(var(--anchor-width),20rem)] flex-col"
          onClose={() => setFirstQuery(undefined)}
        >
          <PickerPanel
            {...{ listId, options, values, firstQuery }}
            multiple={multiple ?? false}
            freeEntry={freeEntry ?? false}
            emptyText={emptyText ?? 'There is nothing to choose from.'}
            onChange={change}
          />
        </Popup>
      )}
    </>
  );
}

interface ChosenProps {
  readonly names: readonly string[];
  readonly multiple?: boolean;
  readonly placeholder?: string;
}

function Chosen({ names, multiple, placeholder = multiple ? 'None selected' : 'Choose…' }: ChosenProps): ReactNode {
  if (!names.some(Boolean)) return <span className="cut-off text-muted">{placeholder}</span>;
  if (!multiple) return <span className="cut-off">{names[0]}</span>;
  return (
    <span className="-ml-1 flex min-w-0 flex-wrap gap-1 text-xs leading-5">
      {[...new Set(names.slice(0, MOST_CHIPS))].map((name) => (
        <span key={name} className="cut-off rounded-sm bg-hover px-1.5">
          {name}{' '}
        </span>
      ))}
      {names.length > MOST_CHIPS && <span className="px-1 text-muted">and {names.length - MOST_CHIPS} more</span>}
    </span>
  );
}
