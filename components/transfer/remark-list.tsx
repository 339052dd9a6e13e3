import type { ReactNode } from 'react';
import type { Skipped } from '../../lib/value-files/index.ts';

export function RemarkList({ remarks }: { remarks: readonly Skipped[] }): ReactNode {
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
