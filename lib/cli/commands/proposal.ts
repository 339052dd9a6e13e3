import { type Command, Option } from 'commander';
import {
  applyProposal,
  approveProposal,
  commentOnProposal,
  confirmChanges,
  createProposal,
  dropChanges,
  endProposal,
  FILTERS,
  listProposals,
  type ProposalFilter,
  proposalReport,
  rejectProposal,
  renameProposal,
  scheduleProposal,
  submitProposal,
  unscheduleProposal,
  withdrawProposal,
} from '../../proposals/index.ts';
import { type Cli, UsageError } from '../cli.ts';
import { wholeNumber } from '../options/parsers.ts';
import { namesScope, type ScopeOptions, scopeFrom, withScopeOptions } from '../options/scope-options.ts';
import { printColumns } from '../output/columns.ts';
import { proposalLines, reportStanding } from '../output/proposal-report.ts';

const STEPS = [
  ['submit', submitProposal, 'ask for a review'],
  ['approve', approveProposal, "approve somebody else's proposal; one with a start is scheduled by that"],
  ['reject', rejectProposal, "turn somebody else's proposal down, for good"],
  ['withdraw', withdrawProposal, 'give a proposal up, for good'],
] as const;

const EDITS = [
  ['confirm', confirmChanges, 'let stale changes land over what is saved now; without a path, all of them'],
  ['drop', dropChanges, 'take a change out; without a path, all that cannot land'],
] as const;

async function list(cli: Cli, { only, json }: { only?: ProposalFilter; json?: boolean }): Promise<void> {
  const shop = await cli.shop();
  const { proposals } = await listProposals(shop, cli.actor, { only, limit: Number.POSITIVE_INFINITY });
  if (json) {
    const reports = [];
    for (const { id } of proposals) reports.push(await proposalReport(shop, cli.actor, id));
    return cli.json(reports);
  }
  if (proposals.length === 0) return cli.print('No proposals.');
  const rows = proposals.map((each) => [
    `${each.id}`,
    each.state,
    `${each.changeCount}`,
    each.author,
    each.title,
    each.times,
  ]);
  printColumns(cli, ['ID', 'STATE', 'CHANGES', 'AUTHOR', 'TITLE', 'WHEN'], rows);
  for (const { id, state } of proposals.filter((each) => each.state === 'failed' || each.state === 'scheduled')) {
    const { trouble } = await proposalReport(shop, cli.actor, id);
    if (trouble)
      cli.warn(
        `Warning: proposal ${id} ${state === 'failed' ? 'has failed' : 'cannot land as things are'}. ${trouble}`,
      );
  }
}

async function schedule(cli: Cli, id: number, options: { at: string; until?: string; zone?: string }): Promise<void> {
  const { state, meetings } = await scheduleProposal(await cli.shop(), cli.actor, { id, ...options });
  for (const { isConflict, message } of meetings) cli.warn(`${isConflict ? 'Warning' : 'Note'}: ${message}`);
  if (state !== 'scheduled') {
    const next = state === 'draft' ? ` "storescope proposal:submit ${id}" asks for that.` : '';
    cli.warn(`Note: it is scheduled once a second person has approved it, with these times.${next}`);
  }
  await reportStanding(cli, id);
}

export function addCommands(program: Command, cli: Cli): void {
  const about = (name: string, description: string): Command =>
    program.command(`proposal:${name}`).description(description).argument('<id>', "the proposal's number", wholeNumber);

  program
    .command('proposal:create')
    .description('start a proposal, and print its id for --proposal')
    .argument('<title>')
    .action(async (title: string) => cli.print(String(await createProposal(await cli.shop(), cli.actor, title))));

  program
    .command('proposal:list')
    .description('list the proposals, newest first')
    .addOption(
      new Option('--only <which>', 'coming: all that starts or ends at a set time, soonest first').choices(FILTERS),
    )
    .option('--json', 'print each as proposal:show does')
    .action((options) => list(cli, options));

  about('show', "print a proposal's changes, what keeps them from landing, and its steps")
    .option('--json')
    .action(async (id: number, { json }: { json?: boolean }) => {
      const report = await proposalReport(await cli.shop(), cli.actor, id);
      if (json) cli.json(report);
      else cli.print(proposalLines(report).join('\n'));
    });

  for (const [name, step, description] of STEPS) {
    about(name, description)
      .option('--comment <text>')
      .option(
        '--if-version <number>',
        'refuse if it has been edited since proposal:show --json gave this version',
        wholeNumber,
      )
      .action(async (id: number, { comment, ifVersion }: { comment?: string; ifVersion?: number }) => {
        await step(await cli.shop(), cli.actor, { id, comment, version: ifVersion });
        await reportStanding(cli, id);
      });
  }

  about('comment', 'comment on a proposal')
    .argument('<text>')
    .action(async (id: number, comment: string) => {
      await commentOnProposal(await cli.shop(), cli.actor, { id, comment });
      cli.print(`Commented on proposal ${id}.`);
    });

  about('rename', 'give a proposal another title')
    .argument('<title>')
    .action(async (id: number, title: string) => {
      await renameProposal(await cli.shop(), cli.actor, { id, title });
      cli.print(`Renamed proposal ${id}.`);
    });

  for (const [name, edit, description] of EDITS) {
    withScopeOptions(about(name, description))
      .argument('[path]')
      .action(async (id: number, path: string | undefined, options: ScopeOptions) => {
        if (!path && namesScope(options)) throw new UsageError('A scope goes with a path.');
        const shop = await cli.shop();
        const rows = path ? [{ path, scope: scopeFrom(shop.snapshot.stores, options) }] : undefined;
        if ((await edit(shop, cli.actor, { id, rows })) === 0) cli.warn(`Note: there was nothing to ${name}.`);
        await reportStanding(cli, id, { withCount: true });
      });
  }

  about('apply', 'land a proposal now, as one revision').action(async (id: number) => {
    const { revision, changes } = await applyProposal(await cli.shop(), cli.actor, { id });
    cli.print(changes.length > 0 ? `Saved as revision ${revision}.` : 'Nothing changed: the shop had all of it.');
  });

  about('schedule', 'have a running server land it at a set time, and perhaps end it')
    .requiredOption('--at <time>', 'ISO 8601, such as 2031-11-28T00:00')
    .option('--until <time>', 'when to put the old values back')
    .option('--zone <zone>', "for times without an offset, such as Europe/Berlin; else the shop's")
    .action((id: number, options) => schedule(cli, id, options));

  about('unschedule', "take a proposal's times away").action(async (id: number) => {
    await unscheduleProposal(await cli.shop(), cli.actor, { id });
    await reportStanding(cli, id);
  });

  about('end', 'put the old values back now, ahead of its end').action(async (id: number) => {
    const { revision, changes, left } = await endProposal(await cli.shop(), cli.actor, { id });
    if (left > 0)
      cli.warn(`Warning: rows that were not put back: ${left}. "storescope proposal:show ${id}" lists them.`);
    cli.print(changes.length > 0 ? `Saved as revision ${revision}.` : 'Nothing changed.');
  });
}
