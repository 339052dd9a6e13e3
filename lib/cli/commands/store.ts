import { Argument, type Command, Option } from 'commander';
import { addSampleStores, changeStores, listStores, previewStores } from '../../config/index.ts';
import { applyEdit, LEVEL_NAMES, type Level, type StoreEdit } from '../../stores/index.ts';
import { type Cli, UsageError } from '../cli.ts';
import { noteOption } from '../options/note-option.ts';
import { wholeNumber } from '../options/parsers.ts';
import { printPreview, printTree } from '../output/store-report.ts';

interface Options {
  readonly name?: string;
  readonly code?: string;
  readonly website?: string;
  readonly group?: string;
  readonly sortOrder?: number;
  readonly rootCategory?: number;
  readonly default?: true;
  readonly enable?: true;
  readonly disable?: true;
  readonly force?: true;
  readonly note?: string;
}

function parentOf(level: 'group' | 'view', { website, group }: Options): string {
  const parent = level === 'group' ? website : group;
  if (parent !== undefined) return parent;
  throw new UsageError(`A ${LEVEL_NAMES[level]} needs --${level === 'group' ? 'website' : 'group'} CODE.`);
}

async function apply(cli: Cli, edit: StoreEdit, { note }: Options, done: string): Promise<void> {
  const { storeChanges } = await changeStores(await cli.shop(), cli.actor, (tree) => applyEdit(tree, edit), note);
  cli.print(storeChanges.length > 0 ? `${done} the ${LEVEL_NAMES[edit.level]} ${edit.code}.` : 'Nothing to change.');
}

/** An edit that deletes a store or changes a value is only shown, unless it is forced. */
async function previewAndApply(cli: Cli, edit: StoreEdit, options: Options, done: string): Promise<void> {
  const preview = await previewStores(await cli.shop(), cli.actor, edit);
  printPreview(cli, preview);
  if (options.force || preview.deleted.length + preview.changed.count === 0) await apply(cli, edit, options, done);
  else cli.print('Nothing was changed. Add --force to go ahead.');
}

export function addCommands(program: Command, cli: Cli): void {
  const editing = (name: string, description: string, levels = ['website', 'group', 'view']): Command =>
    program
      .command(name)
      .description(description)
      .addArgument(new Argument('<level>').choices(levels))
      .argument('<code>')
      .addOption(noteOption());

  program
    .command('store:list')
    .description('list the websites, store groups and store views')
    .option('--json', 'print {websites, groups, stores}')
    .action(async ({ json }: { json?: boolean }) => {
      const { snapshot } = await cli.shop();
      if (json) cli.json(listStores(snapshot, cli.actor));
      else printTree(cli, snapshot.stores);
    });

  editing('store:create', 'add a website, a store group or a store view')
    .option('--name <name>', 'the code, when left out')
    .option('--website <code>', "a group's website")
    .option('--group <code>', "a store view's group")
    .action(async (level: Level, code: string, options: Options) => {
      if (code === '') throw new UsageError('The code is empty.');
      const parent = level === 'website' ? undefined : parentOf(level, options);
      await apply(cli, { kind: 'create', level, code, name: options.name, parent }, options, 'Created');
    });

  editing('store:update', 'rename one, enable or disable it, or make it the default')
    .option('--name <name>', 'its new name')
    .option('--code <code>', 'its new code')
    .option('--sort-order <number>', 'lower numbers stand first', wholeNumber)
    .option('--default', 'make it the default of its level')
    .option('--enable', 'enable a store view')
    .addOption(new Option('--disable', 'disable a store view').conflicts('enable'))
    .option('--root-category <id>', "a group's root category", wholeNumber)
    .option('--force', 'go ahead even if the new code changes values')
    .action(async (level: Level, code: string, options: Options) => {
      const update = {
        name: options.name,
        code: options.code,
        sortOrder: options.sortOrder,
        isDefault: options.default,
        isActive: options.disable ? false : options.enable,
        rootCategoryId: options.rootCategory,
      };
      if (Object.values(update).every((value) => value === undefined)) {
        throw new UsageError('Say what to change. "storescope store:update --help" lists the options.');
      }
      await previewAndApply(cli, { kind: 'update', level, code, update }, options, 'Updated');
    });

  editing('store:reorder', 'put one at another position among its siblings')
    .argument('<position>', 'counted from 1', wholeNumber)
    .action((level: Level, code: string, position: number, options: Options) =>
      apply(cli, { kind: 'reorder', level, code, position }, options, 'Reordered'),
    );

  editing('store:move', 'move a group to another website, or a store view to another group', ['group', 'view'])
    .option('--website <code>', "a group's new website")
    .option('--group <code>', "a store view's new group")
    .option('--force', 'go ahead even if values change')
    .action((level: 'group' | 'view', code: string, options: Options) =>
      previewAndApply(cli, { kind: 'move', level, code, parent: parentOf(level, options) }, options, 'Moved'),
    );

  editing('store:delete', 'show what would go with one; delete it with --force')
    .option('--force', 'delete it, with all that is under it and their values')
    .action((level: Level, code: string, options: Options) =>
      previewAndApply(cli, { kind: 'delete', level, code }, options, 'Deleted'),
    );

  program
    .command('store:sample')
    .description('add two sample websites to a shop that has no stores of its own')
    .action(async () => {
      const shop = await cli.shop();
      await addSampleStores(shop, cli.actor);
      printTree(cli, shop.snapshot.stores);
    });
}
