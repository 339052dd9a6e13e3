import { type Command, Option } from 'commander';
import { listEvents, withResourceTitles } from '../../access/index.ts';
import type { Cli } from '../cli.ts';
import { printColumns, timeCell } from '../output/columns.ts';
import { addRoleCommands } from './admin-role.ts';
import { addTokenCommands } from './admin-token.ts';
import { addUserCommands } from './admin-user.ts';

export function addCommands(program: Command, cli: Cli): void {
  addUserCommands(program, cli);
  addRoleCommands(program, cli);
  addTokenCommands(program, cli);

  program
    .command('admin:log')
    .description('list sign-ins and changes of access and keys, newest first, 50 at a time')
    .addOption(new Option('--only <kind>').choices(['sign-ins', 'changes']))
    .option('--before <id>', 'go on below this entry', Number)
    .option('--json')
    .action(async ({ json, ...query }: { only?: 'sign-ins' | 'changes'; before?: number; json?: boolean }) => {
      const shop = await cli.shop();
      const { events, older } = await listEvents(shop, cli.actor, query);
      if (json) cli.json(events);
      else {
        const rows = withResourceTitles(shop.snapshot.schema, events).map((e) => [
          timeCell(e.time),
          e.actor,
          e.address ?? '',
          e.kind,
          e.subject,
          e.detail ?? '',
        ]);
        printColumns(cli, ['TIME', 'BY', 'FROM', 'EVENT', 'SUBJECT', 'DETAIL'], rows);
      }
      if (older !== null) cli.warn(`For older entries, add --before ${older}.`);
    });
}
