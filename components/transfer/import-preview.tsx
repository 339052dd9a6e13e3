import type { ReactNode } from 'react';
import type { Excerpt, ImportView } from '../../lib/transfer/index.ts';
import type { Skipped } from '../../lib/value-files/index.ts';
import { ChangeList, StoreChangeList } from '../history/change-list.tsx';
import { Badge, type Tone } from '../ui/badge.tsx';
import { listed } from '../ui/phrases.ts';

interface PartProps<Item> {
  readonly title: string;
  readonly tone: Tone;
  readonly excerpt: Excerpt<Item>;
  readonly children: (items: readonly Item[]) => ReactNode;
}

const OPEN_UP_TO = 10;

function Part<Item>({ title, tone, excerpt: { items, count }, children }: PartProps<Item>): ReactNode {
  if (count === 0) return null;
  return (
    <details open={count <= OPEN_UP_TO}>
      <summary className="cursor-pointer bg-subtle px-4 py-2 font-medium -outline-offset-2">
        {title} <Badge tone={tone}>{count.toLocaleString('en')}</Badge>
      </summary>
      <div className="border-t">{children(items)}</div>
      {count > items.length && (
        <p className="border-t px-4 py-2 text-muted">
          These are the first {items.length}. “storescope config:import --dry-run” lists them all.
        </p>
      )}
    </details>
  );
}

function remarkList(remarks: readonly Skipped[]): ReactNode {
  return (
    <ul className="divide-y">
      {remarks.map(({ place, path, reason }, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: the list never changes, and two remarks may be equal.
        <li key={index} className="px-4 py-2 wrap-anywhere">
          {reason}
          <p className="text-xs text-muted">
            {place} {path && <span className="font-mono">· {path}</span>}
          </p>
        </li>
      ))}
    </ul>
  );
}

export function ImportPreview({ view }: { view: ImportView }): ReactNode {
  const changeList = (changes: ImportView['added']['items']): ReactNode => <ChangeList changes={changes} />;
  return (
    <section aria-label="Preview" className="divide-y overflow-clip rounded-lg border">
      <Part title="Stores" tone="info" excerpt={view.stores}>
        {(lines) => <StoreChangeList lines={lines} />}
      </Part>
      <Part title="The shop’s lists" tone="info" excerpt={view.lists}>
        {(titles) => <p className="px-4 py-2">Fields will offer the {listed(titles)} of this dump.</p>}
      </Part>
      <Part title="To be added" tone="success" excerpt={view.added}>
        {changeList}
      </Part>
      <Part title="To be changed" tone="info" excerpt={view.changed}>
        {changeList}
      </Part>
      <Part title="To be removed" tone="danger" excerpt={view.removed}>
        {changeList}
      </Part>
      <Part title="Skipped" tone="warning" excerpt={view.skipped}>
        {remarkList}
      </Part>
      <Part title="Imported with a warning" tone="warning" excerpt={view.warnings}>
        {remarkList}
      </Part>
      <p className="px-4 py-2 text-muted">Already the same: {view.unchanged.toLocaleString('en')}</p>
    </section>
  );
}
