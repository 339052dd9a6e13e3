import { ChevronRight, Eye, Globe, Store } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { Badge } from '../ui/badge.tsx';
import { IconButton } from '../ui/button.tsx';
import { cx } from '../ui/cx.ts';
import { Link } from '../ui/link.tsx';
import { counted } from '../ui/phrases.ts';
import { LEVELS } from './levels.ts';
import { StoreMenu, type Task } from './store-menu.tsx';
import type { StoreNode } from './store-nodes.ts';

export const ROW_HEIGHT = 48;

const LOOKS = {
  website: { Icon: Globe, indent: '', weight: 'font-semibold', query: 'website' },
  group: { Icon: Store, indent: 'pl-2 sm:pl-6', weight: 'font-medium', query: undefined },
  view: { Icon: Eye, indent: 'pl-4 sm:pl-12', weight: '', query: 'store' },
};

interface StoreRowProps {
  readonly node: StoreNode;
  readonly index: number;
  readonly isFolded: boolean;
  /** Undefined while a search decides what shows. */
  readonly onFold?: (key: string) => void;
  /** Undefined for a role that may only look. */
  readonly onTask?: (task: Task) => void;
}

export const StoreRow = memo(function StoreRow({ node, index, isFolded, onFold, onTask }: StoreRowProps): ReactNode {
  const { level, code, name, rowCount } = node;
  const { Icon, indent, weight, query } = LOOKS[level];
  const { title, child } = LEVELS[level];
  const scope = query && new URLSearchParams({ [query]: code });
  return (
    <tr
      aria-rowindex={index + 2}
      className={cx('border-t', level === 'website' && 'bg-subtle')}
      style={{ height: ROW_HEIGHT }}
    >
      <th scope="row" className="pl-1.5 font-normal">
        <div className={cx('flex items-center gap-1.5', indent)}>
          {onFold && node.childCount > 0 ? (
            <IconButton
              size="sm"
              label={`Contents of ${name}`}
              aria-expanded={!isFolded}
              onClick={() => onFold(node.key)}
            >
              <ChevronRight className={cx(!isFolded && 'rotate-90')} />
            </IconButton>
          ) : (
            <span className="w-7 shrink-0" />
          )}
          <Icon className="mr-0.5 text-muted max-sm:hidden" />
          <div className="min-w-0">
            <div className="flex items-center gap-2">
              <span title={name} className={cx('truncate', weight, !node.isActive && 'text-muted')}>
                {scope ? (
                  <Link href={`/?${scope}`} className="hover:underline">
                    {name}
                  </Link>
                ) : (
                  name
                )}
              </span>
              {node.isDefault && <Badge tone={level === 'website' ? 'info' : 'neutral'}>Default</Badge>}
              {!node.isActive && <Badge tone="warning">Disabled</Badge>}
            </div>
            <div className="truncate text-xs text-muted">
              {title} · <code>{code}</code>
              {child && ` · ${counted(node.childCount, LEVELS[child].noun)}`}
            </div>
          </div>
        </div>
      </th>
      <td className="px-3 text-right text-muted tabular-nums max-sm:hidden">{node.id}</td>
      <td className="px-3 text-right tabular-nums max-sm:hidden">
        {rowCount ? (
          <Link href={`/changed?${scope}`} aria-label={`${counted(rowCount, 'own value')} of ${name}`} className="link">
            {rowCount.toLocaleString('en')}
          </Link>
        ) : (
          <span className="text-muted">{rowCount}</span>
        )}
      </td>
      <td className="text-center">{onTask && <StoreMenu node={node} onTask={onTask} />}</td>
    </tr>
  );
});
