import { ArrowRight } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ChangeView, ShownValue } from '../../lib/views/index.ts';
import { cx } from '../ui/cx.ts';
import { SettingName } from './setting-name.tsx';

export const noRowAt = ({ type }: ChangeView['scope']): string => (type === 'default' ? 'system value' : 'inherited');

interface ShownProps {
  readonly value: ShownValue;
  readonly noRow: string;
  readonly inherited?: ShownValue;
  readonly inheritsNothing?: boolean | undefined;
  readonly className?: string;
}

export function Shown({ value, noRow, inherited, inheritsNothing, className }: ShownProps): ReactNode {
  if (value === undefined && (inherited !== undefined || inheritsNothing))
    return (
      <span className="flex min-w-0 flex-wrap gap-x-1">
        <Shown value={inherited} noRow="not set" className={className} />{' '}
        <span className="text-muted italic">({noRow})</span>
      </span>
    );
  if (value)
    return (
      <span className={cx('max-h-32 min-w-0 overflow-clip whitespace-pre-wrap wrap-anywhere', className)}>{value}</span>
    );
  return <span className="text-muted italic">{value === undefined ? noRow : value === null ? 'NULL' : 'empty'}</span>;
}

interface ChangeListProps<Item extends ChangeView> {
  readonly changes: readonly Item[];
  /** Whether each setting links to its field. */
  readonly linked?: boolean;
  /** The word for an absent value, where that does not mean that the scope inherits. */
  readonly absent?: string;
  /** A warning under the values. */
  readonly remark?: (change: Item) => ReactNode;
  /** Stands under the whole row. */
  readonly details?: (change: Item) => ReactNode;
  readonly aside?: (change: Item) => ReactNode;
}

/** Old and new values, a row each: in history, and in every preview of a change. */
export function ChangeList<Item extends ChangeView>({
  changes,
  linked,
  absent,
  remark,
  details,
  aside,
}: ChangeListProps<Item>): ReactNode {
  return (
    <ul className="@container divide-y">
      {changes.map((change) => {
        const { path, scope, before, after, inherited, inheritsNothing } = change;
        const noRow = absent ?? noRowAt(scope);
        return (
          <li key={`${scope.id} ${path}`} className="flex items-start gap-3 px-4 py-2">
            <div className="grid min-w-0 flex-1 gap-x-6 gap-y-1 @xl:grid-cols-2">
              <SettingName setting={change} linked={linked} />
              <p className="flex min-w-0 flex-wrap content-start items-start gap-x-2">
                <span className="sr-only">From</span>
                <Shown value={before} {...{ noRow, inherited, inheritsNothing }} className="text-muted" />
                <ArrowRight aria-hidden className="mt-0.5 shrink-0 text-muted" />
                <span className="sr-only">to</span>
                <Shown value={after} {...{ noRow, inherited, inheritsNothing }} />
                <span className="basis-full text-xs text-warning empty:hidden">{remark?.(change)}</span>
              </p>
              {details && <div className="col-span-full min-w-0 empty:hidden">{details(change)}</div>}
            </div>
            {aside?.(change)}
          </li>
        );
      })}
    </ul>
  );
}

interface StoreChangeListProps {
  readonly lines: readonly string[];
  /** A warning under a line. */
  readonly remark?: (index: number) => string | undefined;
}

export function StoreChangeList({ lines, remark }: StoreChangeListProps): ReactNode {
  return (
    <ul className="space-y-1 px-4 py-2 wrap-anywhere">
      {lines.map((line, index) => (
        <li key={line}>
          {line}
          <span className="block text-xs text-warning empty:hidden">{remark?.(index)}</span>
        </li>
      ))}
    </ul>
  );
}
