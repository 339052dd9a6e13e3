import type { ReactNode } from 'react';
import type { ImportRow } from '../../lib/transfer/index.ts';
import { scopeName } from '../config/phrases.ts';
import { ChangeList } from '../history/change-list.tsx';
import { Checkbox } from '../ui/input.tsx';
import { Time } from '../ui/time.tsx';
import { type Flipped, hasSource, isLeftOut } from './ticks.ts';

export interface Ticking {
  readonly flipped: Flipped;
  readonly onFlip: (flipped: Flipped) => void;
}

function remarkOf({ remark, overwrites, sources }: ImportRow): ReactNode {
  if (sources) return <span className="text-muted">It follows from another row, as it would in a save.</span>;
  if (!overwrites) return remark;
  return (
    <>
      {overwrites.isReversed ? 'This reverses a change' : 'This replaces a change'} that {overwrites.actor} made on{' '}
      <Time value={overwrites.time} />. {remark}
    </>
  );
}

/** Rows with a tick each. Those that are `kept` start without it. */
export function ImportRows({
  rows,
  isKept,
  flipped,
  onFlip,
}: Ticking & { rows: readonly ImportRow[]; isKept?: boolean }): ReactNode {
  const isTicked = (row: ImportRow): boolean => (isKept ? flipped.has(`+${row.key}`) : !isLeftOut(row, flipped));
  function tick(some: readonly ImportRow[], isOn: boolean): void {
    const next = new Set(flipped);
    for (const { key } of some) next[isOn === Boolean(isKept) ? 'add' : 'delete'](`${isKept ? '+' : '-'}${key}`);
    onFlip(next);
  }
  const free = rows.filter((row) => hasSource(row, flipped));
  return (
    <>
      {rows.length > 2 && (
        <Checkbox
          className="flex! flex-row-reverse border-b px-4 py-1 text-muted"
          label="All of these"
          checked={free.length > 0 && free.every(isTicked)}
          onChange={({ target }) => tick(rows, target.checked)}
        />
      )}
      <ChangeList
        changes={rows}
        remark={remarkOf}
        aside={(row) => (
          <Checkbox
            className="mt-0.5"
            aria-label={`Import ${row.field?.label ?? row.path}, ${scopeName(row.scope)}`}
            checked={isTicked(row)}
            disabled={!hasSource(row, flipped)}
            onChange={({ target }) => tick([row], target.checked)}
          />
        )}
      />
    </>
  );
}
