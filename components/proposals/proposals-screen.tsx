import { GitPullRequestArrow } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Attention, ProposalList, ProposalSummary } from '../../lib/proposals/index.ts';
import type { Outcome } from '../../lib/refusal/index.ts';
import { Badge } from '../ui/badge.tsx';
import { buttonClass } from '../ui/button.tsx';
import { Card } from '../ui/card.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Link } from '../ui/link.tsx';
import { Notice } from '../ui/notice.tsx';
import { PageHeader } from '../ui/page.tsx';
import { counted } from '../ui/phrases.ts';
import { Tabs } from '../ui/tabs.tsx';
import { Time } from '../ui/time.tsx';
import { StateBadge } from './states.tsx';

const LISTS = {
  open: ['Open', 'No open proposals', 'Edit a section, and choose “Propose” beside “Save Config”.'],
  waiting: ['Waiting for you', 'Nothing waits for you', 'What others submit, and you may approve, is listed here.'],
  coming: ['Coming', 'Nothing is scheduled', 'A proposal with a start or an end is listed here, the soonest first.'],
  troubled: ['In trouble', 'Nothing is in trouble', 'A schedule that has failed, or would, is listed here.'],
  closed: ['Closed', 'No closed proposals', 'Those that were applied, rejected or withdrawn are listed here.'],
} as const;
type List = keyof typeof LISTS;
const NAMES = Object.keys(LISTS) as List[];

export const listNamed = (name: string | undefined): List => NAMES.find((each) => each === name) ?? 'open';

const hrefOf = (list: List): string => (list === 'open' ? '/proposals' : `/proposals?list=${list}`);

interface ProposalsScreenProps {
  readonly list: List;
  readonly outcome: Outcome<ProposalList>;
  readonly attention: Attention;
  readonly isApprover: boolean;
  readonly canPromote: boolean;
  readonly canSetRules: boolean;
}

export function ProposalsScreen(props: ProposalsScreenProps): ReactNode {
  const { list, outcome, attention, isApprover, canPromote, canSetRules } = props;
  const isOffered: Partial<Record<List, boolean>> = { waiting: isApprover, troubled: attention.troubled > 0 };
  const tabs = NAMES.filter((name) => name === list || (isOffered[name] ?? true)).map((name) => ({
    href: hrefOf(name),
    current: name === list,
    label: (
      <>
        {LISTS[name][0]}
        {name === 'waiting' && attention.waiting > 0 && <Badge tone="warning">{attention.waiting}</Badge>}
        {name === 'troubled' && attention.troubled > 0 && <Badge tone="danger">{attention.troubled}</Badge>}
      </>
    ),
  }));
  const actions = (
    <>
      {canSetRules && (
        <Link href="/access/approval" className={buttonClass({ variant: 'ghost' })}>
          What needs approval
        </Link>
      )}
      {canPromote && (
        <Link href="/proposals/promote" className={buttonClass()}>
          Promote…
        </Link>
      )}
    </>
  );
  return (
    <>
      <PageHeader title="Proposals" description="Changes to be previewed, approved or scheduled." actions={actions} />
      <Tabs label="Proposals" tabs={tabs} />
      {outcome.ok ? <Listed list={list} {...outcome.value} /> : <Notice tone="danger">{outcome.message}</Notice>}
    </>
  );
}

function Listed({ list, proposals, older }: ProposalList & { list: List }): ReactNode {
  const [label, none, hint] = LISTS[list];
  return (
    <>
      <Card flush>
        {proposals.length === 0 ? (
          <EmptyState icon={<GitPullRequestArrow />} title={none}>
            {hint}
          </EmptyState>
        ) : (
          <ul aria-label={label} className="divide-y">
            {proposals.map((proposal) => (
              <Item key={proposal.id} proposal={proposal} />
            ))}
          </ul>
        )}
      </Card>
      {older !== null && (
        <Link href={`/proposals?list=${list}&before=${older}`} className={`${buttonClass()} self-end`}>
          Older
        </Link>
      )}
    </>
  );
}

function Item({ proposal }: { proposal: ProposalSummary }): ReactNode {
  const { id, title, author, changeCount, times, trouble, updatedAt } = proposal;
  return (
    <li className="relative flex flex-col gap-0.5 px-4 py-2.5 wrap-anywhere hover:bg-subtle">
      <div className="flex flex-wrap items-center justify-between gap-x-4 gap-y-1">
        <Link href={`/proposals/${id}`} className="min-w-0 font-medium after:absolute after:inset-0">
          {title}
        </Link>
        <StateBadge proposal={proposal} />
      </div>
      {times && <p className="first-letter:uppercase">{times}</p>}
      {trouble && <p className="line-clamp-2 text-danger">{trouble}</p>}
      <p className="text-xs text-muted">
        Proposal {id} · {counted(changeCount, 'change')} · {author} · <Time value={updatedAt} />
      </p>
    </li>
  );
}
