import {
  describeTimes,
  type ProposalReport,
  type ProposalState,
  proposalSummary,
  type ReportedChange,
} from '../../proposals/index.ts';
import type { Cli } from '../cli.ts';
import { changeLine, quoted, scopeLabel } from './change-lines.ts';

const SHOWN = 200;

const oneLine = (text: string): string => text.replace(/\p{Cc}+/gu, ' ');

function linesOf({ scope, code, path, hadRow, before, hasRow, after, ...remarks }: ReportedChange): string[] {
  const { now, problem, warning, left } = remarks;
  const notes = [
    problem && `${remarks.stale ? 'Stale' : 'Cannot land'}: ${problem}`,
    left && 'Not put back at the end.',
    now !== undefined && `Saved now: ${now === null ? '(none)' : quoted(now)}`,
    warning && `Warning: ${warning}`,
  ];
  const place = code === null && scope !== 'default' ? `${scope}, deleted` : scopeLabel({ type: scope, code });
  return [
    changeLine(place, path, hadRow ? before : undefined, hasRow ? after : undefined),
    ...notes.flatMap((note) => (note ? `    ${oneLine(note)}` : [])),
  ];
}

export function proposalLines(report: ProposalReport): string[] {
  const { id, title, state, author, approver, changes, meetings, steps, trouble } = report;
  const rank = ({ problem, left }: ReportedChange): number => Number(!problem && !left);
  const shown = changes.toSorted((one, other) => rank(one) - rank(other)).slice(0, SHOWN);
  const head = [
    `Proposal ${id}: ${title}`,
    `State: ${state}${report.needsApproval && !approver && ['draft', 'submitted'].includes(state) ? ', needs approval' : ''}`,
    `Author: ${author}`,
    approver && `Approved by: ${approver}`,
    report.startsAt && `When: ${describeTimes(report)}`,
    trouble && `${state === 'failed' ? 'Failed' : 'Cannot land'}: ${oneLine(trouble)}`,
    ...meetings.map(({ message }) => message),
  ];
  return [
    ...head.flatMap((line) => line || []),
    '',
    ...(changes.length > 0 ? shown.flatMap(linesOf) : ['No changes.']),
    ...(changes.length > SHOWN ? [`… and ${changes.length - SHOWN} more; --json gives them all`] : []),
    '',
    ...steps.map(({ time, actor, kind, text, revision }) =>
      [`${time.slice(0, 19)}Z`, actor, `${kind}${revision ? ` as revision ${revision}` : ''}`, text && oneLine(text)]
        .filter(Boolean)
        .join('  '),
    ),
  ];
}

const NEXT: Readonly<Partial<Record<ProposalState, string>>> = {
  draft: 'is a draft',
  submitted: 'waits for approval',
  approved: 'is approved; "storescope proposal:apply ID" lands it',
};

/** Where a proposal stands after a command. */
export async function reportStanding(cli: Cli, id: number, { withCount = false } = {}): Promise<void> {
  const { state, times, changeCount } = await proposalSummary(await cli.shop(), cli.actor, id);
  const count = withCount ? ` has ${changeCount} ${changeCount === 1 ? 'change' : 'changes'}, and` : '';
  const stands = NEXT[state]?.replace('ID', String(id)) ?? `is ${state}`;
  const when =
    !times || state === 'rejected' || state === 'withdrawn'
      ? ''
      : `${state === 'scheduled' ? '' : ', to land'} ${times}`;
  cli.print(`Proposal ${id}${count} ${stands}${when}.${withCount ? ' Nothing was saved.' : ''}`);
}
