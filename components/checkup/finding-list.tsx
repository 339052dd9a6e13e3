import type { ReactNode } from 'react';
import type { FindingView } from '../../lib/checkup/index.ts';
import { scopeQuery, sectionHref } from '../config/addresses.ts';
import { scopeName } from '../config/phrases.ts';
import { addressOf } from '../ui/address.ts';
import { Link } from '../ui/link.tsx';
import { counted } from '../ui/phrases.ts';
import { SeverityIcon } from '../ui/severity-icon.tsx';
import { Time } from '../ui/time.tsx';

/** Where a finding leads: to its field, or else to its row in the list of changed settings. */
function hrefOf({ field, clutter, scope, path }: FindingView): string {
  if (field && !clutter) return sectionHref(field.section, field.scope, field.path);
  return addressOf('/changed', { ...scopeQuery(scope), list: clutter, q: path });
}

export const nameOf = ({ field, path }: FindingView): string => field?.label ?? path;

interface FindingListProps {
  readonly findings: readonly FindingView[];
  readonly aside?: (finding: FindingView) => ReactNode;
}

export function FindingList({ findings, aside }: FindingListProps): ReactNode {
  return (
    <ul className="divide-y">
      {findings.map((finding) => {
        const { rule, severity, path, scope, field, message, views, lock, acceptance } = finding;
        const facts = [scopeName(scope), views > 1 && counted(views, 'store view'), lock && `locked by ${lock}`];
        return (
          <li
            key={`${rule} ${scope.id} ${path}`}
            className="flex flex-wrap items-start justify-end gap-x-2.5 px-4 py-2.5"
          >
            <SeverityIcon severity={severity} />
            <div className="min-w-0 flex-1 basis-52 wrap-anywhere">
              <Link href={hrefOf(finding)}>
                {field?.trail.map((step) => `${step} › `).join('')}
                <span className="link font-medium">{nameOf(finding)}</span>
              </Link>
              <p className="text-muted">{message}</p>
              <p className="text-xs text-muted">
                {facts.filter(Boolean).join(' · ')}
                {field && (
                  <>
                    {' · '}
                    <span className="font-mono">{path}</span>
                  </>
                )}
              </p>
              {acceptance && (
                <p className="mt-1.5 border-l-2 pl-2">
                  {acceptance.reason}
                  <span className="block text-xs text-muted">
                    {acceptance.by} · <Time value={acceptance.at} />
                  </span>
                </p>
              )}
            </div>
            {aside?.(finding)}
          </li>
        );
      })}
    </ul>
  );
}
