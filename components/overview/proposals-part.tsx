import { CalendarClock, GitPullRequestArrow } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ProposalSummary } from '../../lib/proposals/index.ts';
import { LinkRow } from '../ui/link-rows.tsx';
import { counted } from '../ui/phrases.ts';
import { SeverityIcon } from '../ui/severity-icon.tsx';
import { Part } from './part.tsx';

const MOST_LISTED = 5;

const PARTS = {
  troubled: ['Proposals in trouble', undefined],
  waiting: ['Waiting for your approval', GitPullRequestArrow],
  coming: ['Scheduled', CalendarClock],
} as const;

interface ProposalsPartProps {
  readonly list: keyof typeof PARTS;
  readonly proposals: readonly ProposalSummary[];
}

export function ProposalsPart({ list, proposals }: ProposalsPartProps): ReactNode {
  const [heading, Icon] = PARTS[list];
  const more = proposals.length > MOST_LISTED ? { href: `/proposals?list=${list}`, label: 'Show all' } : undefined;
  return (
    <Part title={heading} more={more}>
      {proposals.slice(0, MOST_LISTED).map(({ id, title, author, changeCount, state, times, trouble }) => (
        <LinkRow
          key={id}
          href={`/proposals/${id}`}
          icon={Icon && !trouble ? <Icon className="mt-0.5 shrink-0 text-muted" /> : <SeverityIcon severity="error" />}
          title={title}
        >
          <span className="line-clamp-3">
            {trouble ??
              [`${counted(changeCount, 'change')} by ${author}`, state === 'applied' && 'in effect', times]
                .filter(Boolean)
                .join(' · ')}
          </span>
        </LinkRow>
      ))}
    </Part>
  );
}
