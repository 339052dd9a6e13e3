import { Check } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import { cx } from './cx.ts';
import type { PickerOption } from './picker-options.ts';

const ROW_HEIGHT = 30;
const INDENT = 14;
/** A longer list draws only the rows around those in view. */
const DRAWN_WHOLE = 300;
const DRAWN_AROUND = 40;

interface Run {
  readonly group: string | undefined;
  readonly items: { readonly option: PickerOption; readonly index: number; readonly row: number }[];
}

function layOut(options: readonly PickerOption[]): { runs: Run[]; rowOf: number[] } {
  const runs: Run[] = [];
  const rowOf: number[] = [];
  let row = 0;
  options.forEach((option, index) => {
    if (index === 0 || option.group !== options[index - 1]?.group) {
      runs.push({ group: option.group, items: [] });
      if (option.group) row++;
    }
    runs.at(-1)?.items.push({ option, index, row });
    rowOf.push(row++);
  });
  return { runs, rowOf };
}

interface PickerListProps {
  readonly id: string;
  readonly options: readonly PickerOption[];
  readonly selected: ReadonlySet<string>;
  readonly multiple: boolean;
  readonly active: number;
  readonly onActivate: (index: number) => void;
  readonly onPick: (option: PickerOption) => void;
}

/** The focus stays in the search box, which points at the active option by its id, `{id}-{index}`. */
export function PickerList({
  id,
  options,
  selected,
  multiple,
  active,
  onActivate,
  onPick,
}: PickerListProps): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  const { runs, rowOf } = useMemo(() => layOut(options), [options]);
  const activeRow = rowOf[active] ?? 0;
  const [topRow, setTopRow] = useState(activeRow);

  useEffect(() => {
    const list = ref.current;
    if (!list || options.length === 0) return;
    const top = activeRow * ROW_HEIGHT;
    list.scrollTop = Math.min(Math.max(list.scrollTop, top + 2 * ROW_HEIGHT - list.clientHeight), top - ROW_HEIGHT);
  }, [activeRow, options.length]);

  const isDrawn = (row: number): boolean =>
    options.length <= DRAWN_WHOLE || row === activeRow || Math.abs(row - topRow) < DRAWN_AROUND;
  const at = (row: number, depth: number) => ({
    top: row * ROW_HEIGHT,
    height: ROW_HEIGHT,
    paddingLeft: 8 + depth * INDENT,
  });

  function drawRun({ group, items }: Run): ReactNode {
    const [first] = items;
    const drawn = items.filter(({ row }) => isDrawn(row));
    if (!first || drawn.length === 0) return null;
    return (
      <div key={first.index} {...(group ? { role: 'group', 'aria-label': group } : { role: 'none' })}>
        {group && (
          <div
            aria-hidden="true"
            className="absolute inset-x-0 truncate pt-2 text-xs font-medium text-muted"
            style={at(first.row - 1, Math.max(0, (first.option.depth ?? 0) - 1))}
          >
            {group}
          </div>
        )}
        {drawn.map(({ option, index, row }) => (
          // biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/useFocusableInteractive: the search box has the focus and the keys.
          <div
            key={index}
            id={`${id}-${index}`}
            role="option"
            aria-selected={selected.has(option.value)}
            aria-posinset={index + 1}
            aria-setsize={options.length}
            title={option.label}
            className={cx(
              'absolute inset-x-0 flex cursor-pointer items-center gap-2 rounded-md pr-2 hover:bg-hover',
              index === active && 'bg-hover shadow-[inset_2px_0_var(--color-accent)] forced-colors:outline',
            )}
            style={at(row, option.depth ?? 0)}
            onClick={() => {
              onActivate(index);
              onPick(option);
            }}
          >
            <span className="flex-1 truncate">{option.label}</span>
            {option.hint && <span className="max-w-1/2 truncate text-xs text-muted">{option.hint}</span>}
            <Check className={cx('text-accent', !selected.has(option.value) && 'invisible')} />
          </div>
        ))}
      </div>
    );
  }

  return (
    <div
      ref={ref}
      id={id}
      role="listbox"
      aria-label="Options"
      aria-multiselectable={multiple}
      tabIndex={-1}
      className="max-h-96 min-h-0 overflow-y-auto overscroll-contain p-1"
      onMouseDown={(event) => event.preventDefault()}
      onScroll={(event) => setTopRow(Math.round(event.currentTarget.scrollTop / ROW_HEIGHT / 10) * 10)}
    >
      <div role="none" className="relative" style={{ height: ((rowOf.at(-1) ?? -1) + 1) * ROW_HEIGHT }}>
        {runs.map(drawRun)}
      </div>
    </div>
  );
}
