import type { ReactNode } from 'react';
import type { Listing } from '../../lib/rotation/index.ts';
import { Badge } from '../ui/badge.tsx';

export function PlaceList({ listing: { count, first }, label }: { listing: Listing; label: string }): ReactNode {
  return (
    <ul aria-label={label} className="flex flex-col gap-1.5">
      {first.map(({ place, versions }, i) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: two scopes may share a name, and the list is never reordered.
        <li key={i} className="flex items-start gap-2">
          <span className="min-w-0 flex-1 wrap-anywhere">{place}</span>
          {versions.map((version) => (
            <Badge key={version} tone={version === null ? 'warning' : 'neutral'}>
              {version === null ? 'In clear' : `Key ${version}`}
            </Badge>
          ))}
        </li>
      ))}
      {count > first.length && <li className="text-muted">And {(count - first.length).toLocaleString('en')} more.</li>}
    </ul>
  );
}
