import { Lock } from 'lucide-react';
import { memo, type ReactNode, type Ref } from 'react';
import { permHas, typeOf } from '../../lib/scope/index.ts';
import { cx } from '../ui/cx.ts';
import { applying, type Column, type Position, type Row } from './grid-model.ts';

interface GridCellProps {
  readonly row: Row;
  readonly column: Column;
  readonly rowIndex: number;
  readonly columnIndex: number;
  readonly left: number;
  readonly width: number;
  /** Only the cell that has the grid's focus is given one. */
  readonly ref: Ref<HTMLDivElement> | undefined;
  readonly onOpen: (position: Position) => void;
}

export const GridCell = memo(function GridCell(props: GridCellProps): ReactNode {
  const { row, column, rowIndex, columnIndex, left, width, ref, onOpen } = props;
  const [holder, position = 0, source] = applying(row, column) ?? [];
  const text = row.values[position];
  const isOwn = holder === column.id && source !== 'system';
  const isLocked = source === 'file' || source === 'variable';
  const origin = isOwn ? 'set here' : source === 'system' ? 'system value' : source && 'inherited';

  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/useSemanticElements: the grid has the keys, and no table can be drawn in part.
    <div
      ref={ref}
      role="gridcell"
      aria-colindex={columnIndex + 2}
      tabIndex={ref ? 0 : -1}
      title={text}
      style={{ left, width }}
      className={cx(
        'absolute inset-y-0 flex cursor-pointer items-center gap-1.5 border-r px-3 -outline-offset-2 hover:bg-hover',
        isOwn ? 'bg-accent-soft font-medium' : 'text-muted',
        !isOwn && !permHas(row.shownAt, typeOf(column.id)) && 'bg-subtle',
      )}
      onClick={() => onOpen({ row: rowIndex, column: columnIndex })}
    >
      {isLocked && <Lock className="size-3" />}
      {isOwn && !isLocked && <span className="size-1.5 shrink-0 rounded-full border-3 border-accent" />}
      <span className="truncate">{text || (isOwn ? <i>Empty</i> : '—')}</span>
      <span className="sr-only">{`, ${origin ?? 'no value'}${isLocked ? ', locked' : ''}`}</span>
    </div>
  );
});
