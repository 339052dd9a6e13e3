import { Argument, type Command } from 'commander';
import { changeStores } from '../config/index.ts';
import { addGroup, addView, addWebsite, LEVEL_NAMES, type Level, type StoreTree } from '../stores/index.ts';
import { type Cli, UsageError } from './cli.ts';

function printTree(cli: Cli, { websites, groups, views }: StoreTree): void {
  const line = (
    depth: number,
    { id, code, name }: { id: number; code: string; name: string },
    marks: (string | false)[],
  ): void => cli.print(`${'  '.repeat(depth)}${code}  ${name}  (${[`id ${id}`, ...marks].filter(Boolean).join(', ')})`);
  for (const website of websites) {
    line(0, website, [website.isDefault && 'default']);
    for (const group of groups.filter(({ websiteId }) => websiteId === website.id)) {
      line(1, group, [group.id === website.defaultGroupId && 'default']);
      for (const view of views.filter(({ groupId }) => groupId === group.id)) {
        line(2, view, [view.id === group.defaultViewId && 'default', !view.isActive && 'disabled']);
      }
    }
  }
}

function creation(
  level: Level,
  code: string,
  { name, website, group }: { name?: string; website?: string; group?: string },
): (stores: StoreTree) => StoreTree {
  if (level === 'website') return (stores) => addWebsite(stores, { code, name });
  if (level === 'group' && website !== undefined) return (stores) => addGroup(stores, { code, name, website });
  if (level === 'view' && group !== undefined) return (stores) => addView(stores, { code, name, group });
  throw new UsageError(`A ${LEVEL_NAMES[level]} needs --${level === 'group' ? 'website' : 'group'} CODE.`);
}

export function addCommands(program: Command, cli: Cli): void {
  program
    .command('store:list')
    .description('list the websites, store groups and store views')
    .option('--json', 'print {websites, groups, stores}')
    .action(async ({ json }: { json?: boolean }) => {
      const { stores } = (await cli.shop()).snapshot;
      if (json) cli.json({ websites: stores.websites, groups: stores.groups, stores: stores.views });
      else printTree(cli, stores);
    });

  program
    .command('store:create')
    .description('add a website, a store group or a store view')
    .addArgument(new Argument('<level>').choices(['website', 'group', 'view']))
    .argument('<code>')
    .option('--name <name>', 'the code, when left out')
    .option('--website <code>', "a group's website")
    .option('--group <code>', "a store view's group")
    .action(async (level: Level, code: string, options) => {
      const edit = creation(level, code, options);
      await changeStores(await cli.shop(), cli.actor, edit);
      cli.print(`Created the ${LEVEL_NAMES[level]} ${code}.`);
    });
}
