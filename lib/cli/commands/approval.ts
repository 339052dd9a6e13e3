import type { Command } from 'commander';
import { liftApproval, listApprovalRules, requireApproval } from '../../config/index.ts';
import { Refusal } from '../../refusal/index.ts';
import type { Cli } from '../cli.ts';
import { repeated } from '../options/parsers.ts';
import { printColumns } from '../output/columns.ts';

async function printRules(cli: Cli): Promise<void> {
  const rules = listApprovalRules(await cli.shop(), cli.actor);
  const rows = rules.map(({ section, website }) => [section, website ? (website.code ?? website.name) : 'everywhere']);
  if (rows.length > 0) printColumns(cli, ['NEEDS APPROVAL', 'WHERE'], rows);
  else cli.print('No section needs approval.');
}

export function addCommands(program: Command, cli: Cli): void {
  for (const [name, change, description] of [
    ['require', requireApproval, 'make changes in these sections need a second person'],
    ['lift', liftApproval, 'let changes in these sections be saved without review'],
  ] as const) {
    program
      .command(`approval:${name}`)
      .description(description)
      .argument('<sections...>', 'section ids, such as payment')
      .option('--website <code>', 'only for this website; may be repeated', repeated)
      .action(async (sections: string[], { website = [] }: { website?: string[] }) => {
        const shop = await cli.shop();
        const websites = website.map((code) => shop.snapshot.stores.scopeOf({ website: code }));
        if ((await change(shop, cli.actor, { sections, websites })) === 0 && name === 'lift')
          throw new Refusal('not-found', 'There is no such rule. "storescope approval:list" shows them.');
        await printRules(cli);
      });
  }

  program
    .command('approval:list')
    .description('list the sections that need approval')
    .option('--json', 'print [{section, website}]; the website is null for everywhere')
    .action(async ({ json }: { json?: boolean }) => {
      if (!json) return printRules(cli);
      const rules = listApprovalRules(await cli.shop(), cli.actor);
      cli.json(rules.map(({ section, website }) => ({ section, website: website && (website.code ?? website.name) })));
    });
}
