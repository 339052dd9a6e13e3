import { SearchX } from 'lucide-react';
import { useSearchParams } from 'next/navigation';
import { type ReactNode, useCallback, useDeferredValue, useMemo, useState } from 'react';
import { Button } from '../ui/button.tsx';
import { Card } from '../ui/card.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Input } from '../ui/input.tsx';
import { counted } from '../ui/phrases.ts';
import { useNotedAddress } from '../ui/use-noted-address.ts';
import { LEVELS } from './levels.ts';
import type { Task } from './store-menu.tsx';
import { type StoreNode, visibleNodes } from './store-nodes.ts';
import { StoreTable } from './store-table.tsx';

interface StoreBrowserProps {
  readonly nodes: readonly StoreNode[];
  readonly onTask?: (task: Task) => void;
}

/** The tree, with its search and its folds. */
export function StoreBrowser({ nodes, onTask }: StoreBrowserProps): ReactNode {
  const [typed, setTyped] = useState(useSearchParams().get('q') ?? '');
  const address = useNotedAddress();
  const query = useDeferredValue(typed).trim();
  const [folded, setFolded] = useState<ReadonlySet<string>>(new Set());
  const shown = useMemo(() => visibleNodes(nodes, query, folded), [nodes, query, folded]);
  const fold = useCallback((key: string) => {
    setFolded((old) => new Set(old.has(key) ? [...old].filter((other) => other !== key) : [...old, key]));
  }, []);

  function search(text: string): void {
    setTyped(text);
    address.note({ q: text });
  }

  const of = (level: string): StoreNode[] => nodes.filter((node) => node.level === level);
  const totals = Object.entries(LEVELS).map(([level, { noun }]) => counted(of(level).length, noun));
  return (
    <Card flush>
      <div className="flex flex-wrap items-center gap-x-3 gap-y-2 border-b px-4 py-3">
        <Input
          type="search"
          aria-label="Filter stores"
          placeholder="Filter by name or code"
          className="sm:w-64"
          value={typed}
          onChange={(event) => search(event.target.value)}
          onBlur={address.settle}
        />
        <p className="min-w-0 flex-1 text-xs text-muted">{totals.join(', ')}</p>
        {!query && (
          <Button
            variant="ghost"
            size="sm"
            onClick={() => setFolded(new Set(folded.size > 0 ? [] : of('website').map(({ key }) => key)))}
          >
            {folded.size > 0 ? 'Expand all' : 'Collapse all'}
          </Button>
        )}
      </div>
      {shown.length > 0 ? (
        <StoreTable nodes={shown} folded={folded} onFold={query ? undefined : fold} onTask={onTask} />
      ) : (
        <EmptyState icon={<SearchX />} title={`No name or code matches “${query}”`} />
      )}
    </Card>
  );
}
