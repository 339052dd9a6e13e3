import { type ReactNode, useState } from 'react';
import type { Level, Limit, ResourceNode, ResourceTree } from '../../lib/access/index.ts';
import { Card } from '../ui/card.tsx';
import { cx } from '../ui/cx.ts';
import { EmptyState } from '../ui/empty-state.tsx';
import { Checkbox, Input } from '../ui/input.tsx';
import { allows, EVERYTHING, type Grants, grantableIn, isUsable, searchTree, withTick } from './grants.ts';

const COLUMNS = [
  ['read', 'Read'],
  ['write', 'Write'],
] as const;

interface Ticking {
  readonly grants: Grants;
  /** The viewer's own grants, beyond which nothing can be ticked. */
  readonly ceiling: Grants;
  readonly limit: Limit | null;
  readonly onChange: (grants: Grants) => void;
}

function Tick({
  name,
  ids,
  level,
  grants,
  ceiling,
  onChange,
}: Ticking & { name: string; ids: string[]; level: Level }): ReactNode {
  const within = ids.filter((id) => allows(ceiling, id, level));
  const counted = within.length > 0 ? within : ids;
  const ticked = counted.filter((id) => allows(grants, id, level)).length;
  const isImplied = !ids.includes(EVERYTHING) && allows(grants, EVERYTHING, level);
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: it holds the checkbox, and makes the whole cell its target.
    <label className="flex w-14 shrink-0 items-center justify-center self-stretch">
      <Checkbox
        ref={(box) => {
          if (box) box.indeterminate = ticked > 0 && ticked < counted.length;
        }}
        aria-label={name}
        checked={ticked > 0 && ticked === counted.length}
        disabled={isImplied || within.length === 0}
        onChange={(event) => onChange(withTick(grants, within, level, event.target.checked))}
      />
    </label>
  );
}

function whyUnusable(node: ResourceNode, limit: Limit | null): string | undefined {
  if (!node.grantable || isUsable(node, 'write', limit)) return undefined;
  return isUsable(node, 'read', limit)
    ? 'None of it can be set where this role applies.'
    : 'It concerns the whole shop, so a limited role cannot use it.';
}

function Rows({ nodes, depth, ...ticking }: Ticking & { nodes: readonly ResourceNode[]; depth: number }): ReactNode {
  return nodes.map((node) => {
    const covered = node.grantable ? [node] : grantableIn(node.children);
    const idsAt = (level: Level): string[] =>
      covered.flatMap((each) => (isUsable(each, level, ticking.limit) ? each.id : []));
    const opens = `${node.note ?? ''} ${node.sections.map(({ label }) => label).join(', ')}`.trim();
    return (
      <li key={node.id}>
        <div className={cx('flex items-center border-t pr-2', node.grantable ? 'hover:bg-subtle' : 'bg-subtle')}>
          <div className="min-w-0 flex-1 py-1.5 wrap-anywhere" style={{ paddingLeft: `${1 + depth}rem` }}>
            <div title={node.grantable ? node.id : undefined} className={depth === 0 ? 'font-semibold' : 'font-medium'}>
              {node.title}
            </div>
            {opens && <div className="text-xs text-muted">{opens}</div>}
            <div className="text-xs text-muted italic empty:hidden">{whyUnusable(node, ticking.limit)}</div>
          </div>
          {COLUMNS.map(([level, label]) => (
            <Tick key={level} name={`${label}: ${node.title}`} ids={idsAt(level)} level={level} {...ticking} />
          ))}
        </div>
        {node.children.length > 0 && (
          <ul>
            <Rows nodes={node.children} depth={depth + 1} {...ticking} />
          </ul>
        )}
      </li>
    );
  });
}

export function GrantTree({ resources, ...ticking }: Ticking & { resources: ResourceTree }): ReactNode {
  const [query, setQuery] = useState('');
  const everything: ResourceNode = {
    id: EVERYTHING,
    title: 'Everything',
    grantable: true,
    sections: resources.ungrantable,
    note: `All below, and the sections of modules added later${resources.ungrantable.length > 0 ? '. Only this opens' : ''}`,
    whenLimited: { websites: 'write', stores: 'write' },
    children: [],
  };
  const shown = searchTree([everything, ...resources.roots], query);
  const search = (
    <Input
      type="search"
      aria-label="Find a section"
      placeholder="Find a section"
      value={query}
      onChange={(event) => setQuery(event.target.value)}
      onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
    />
  );
  return (
    <Card
      flush
      title="What it opens"
      description="Under each resource stand the sections that it opens."
      actions={search}
    >
      <div aria-hidden className="sticky top-bar z-10 flex bg-surface py-1.5 pr-2 pl-4 text-xs font-medium text-muted">
        <span className="flex-1">Resource</span>
        {COLUMNS.map(([level, label]) => (
          <span key={level} className="w-14 text-center">
            {label}
          </span>
        ))}
      </div>
      {shown.length === 0 ? (
        <EmptyState title={`Nothing matches "${query}"`} />
      ) : (
        <ul>
          <Rows nodes={shown} depth={0} {...ticking} />
        </ul>
      )}
    </Card>
  );
}
