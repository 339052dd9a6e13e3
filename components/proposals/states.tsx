import type { ReactNode } from 'react';
import type { ProposalState, ProposalSummary } from '../../lib/proposals/index.ts';
import { Badge, type Tone } from '../ui/badge.tsx';

export const STATES: Readonly<Record<ProposalState, { readonly label: string; readonly tone: Tone }>> = {
  draft: { label: 'Draft', tone: 'neutral' },
  submitted: { label: 'Waits for approval', tone: 'warning' },
  approved: { label: 'Approved', tone: 'success' },
  scheduled: { label: 'Scheduled', tone: 'info' },
  failed: { label: 'Failed', tone: 'danger' },
  applied: { label: 'Applied', tone: 'success' },
  ended: { label: 'Ended', tone: 'neutral' },
  rejected: { label: 'Rejected', tone: 'neutral' },
  withdrawn: { label: 'Withdrawn', tone: 'neutral' },
};

export function StateBadge({ proposal: { state, waitsForMe, trouble } }: { proposal: ProposalSummary }): ReactNode {
  if (state === 'scheduled' && trouble) return <Badge tone="danger">Scheduled, but cannot land</Badge>;
  return <Badge tone={STATES[state].tone}>{waitsForMe ? 'Waits for you' : STATES[state].label}</Badge>;
}
