import { Search } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useMemo, useState } from 'react';
import { Button } from './button.tsx';
import { PickerList } from './picker-list.tsx';
import { filterOptions, type PickerOption } from './picker-options.ts';

const PAGE = 10;

interface PickerPanelProps {
  readonly listId: string;
  readonly options: readonly PickerOption[];
  readonly values: readonly string[];
  readonly multiple: boolean;
  readonly freeEntry: boolean;
  readonly firstQuery: string;
  readonly emptyText: string;
  readonly onChange: (values: string[]) => void;
}

export function PickerPanel(props: PickerPanelProps): ReactNode {
  const { listId, options, values, multiple, freeEntry, emptyText, onChange } = props;
  const [query, setQuery] = useState(props.firstQuery);
  const [moved, setMoved] = useState<number>();
  const selected = new Set(values);
  const typed = query.trim();

  const { matches, best } = useMemo(
    () => (typed ? filterOptions(options, typed) : { matches: options, best: undefined }),
    [options, typed],
  );
  const shown = useMemo(() => {
    const isNew = freeEntry && typed && !options.some(({ value }) => value === typed);
    return isNew ? [...matches, { value: typed, label: `Use “${typed}”` }] : matches;
  }, [options, matches, freeEntry, typed]);
  const active =
    moved ??
    best ??
    Math.max(
      0,
      shown.findIndex(({ value }) => selected.has(value)),
    );

  function pick({ value }: PickerOption): void {
    if (!multiple) onChange([value]);
    else onChange(selected.has(value) ? values.filter((other) => other !== value) : [...values, value]);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing) return;
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: PAGE, PageUp: -PAGE }[event.key];
    const option = shown[active];
    if (step !== undefined) setMoved(Math.max(0, Math.min(shown.length - 1, active + step)));
    else if (event.key !== 'Enter') return;
    else if (option) {
      setMoved(active);
      pick(option);
    }
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <>
      <div className="flex shrink-0 items-center gap-2 border-b px-3">
        <Search className="text-muted" />
        <input
          data-autofocus
          role="combobox"
          aria-label="Filter options"
          aria-autocomplete="list"
          aria-expanded={shown.length > 0}
          aria-controls={listId}
          aria-activedescendant={shown[active] && `${listId}-${active}`}
          autoComplete="off"
          spellCheck={false}
          placeholder={freeEntry ? 'Search, or type a value…' : 'Search…'}
          className="h-9 w-full outline-none pointer-coarse:text-[1rem]"
          value={query}
          onChange={(event) => {
            setQuery(event.target.value);
            setMoved(undefined);
          }}
          onKeyDown={onKeyDown}
        />
      </div>
      {shown.length > 0 && (
        <PickerList
          id={listId}
          options={shown}
          {...{ selected, multiple, active }}
          onActivate={setMoved}
          onPick={pick}
        />
      )}
      <p aria-live="polite" className="text-center text-muted not-empty:p-4">
        {shown.length === 0 && (options.length === 0 ? emptyText : 'Nothing matches.')}
      </p>
      {multiple && (
        <div className="flex shrink-0 items-center border-t p-1 pl-3">
          <span className="flex-1 text-xs text-muted">{values.length} selected</span>
          <Button
            variant="ghost"
            size="sm"
            onClick={() => onChange([...new Set([...values, ...matches.map(({ value }) => value)])])}
          >
            {typed ? 'Select matches' : 'Select all'}
          </Button>
          <Button variant="ghost" size="sm" onClick={() => onChange([])}>
            Clear
          </Button>
        </div>
      )}
    </>
  );
}
