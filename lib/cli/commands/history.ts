import type { Command } from 'commander';
import { storagePathOf } from '../../config/index.ts';
import {
  type HistoryEntry,
  type HistoryFilter,
  listHistory,
  planUndo,
  revisionAt,
  type Undo,
  undo,
} from '../../history/index.ts';
import { diffStores } from '../../stores/index.ts';
import { type Cli, UsageError } from '../cli.ts';
import { noteOption } from '../options/note-option.ts';
import { moment, wholeNumber } from '../options/parsers.ts';
import { namesScope, type ScopeOptions, scopeFrom, withScopeOptions } from '../options/scope-options.ts';
import { changeLine, changeLines, quoted, scopeLabel, storeChangeLine } from '../output/change-lines.ts';

interface UndoOptions extends ScopeOptions {
  readonly dryRun?: boolean;
  readonly note?: string;
}

function entryLines({ revision, time, actor, note, changes, changeCount, storeChanges }: HistoryEntry): string[] {
  const details = [
    ...storeChanges.map(storeChangeLine),
    ...changes.map(({ scope, code, typeId, path, hadRow, before, hasRow, after }) =>
      changeLine(
        scopeLabel({ type: scope, code, id: typeId }),
        path,
        hadRow ? before : undefined,
        hasRow ? after : undefined,
      ),
    ),
    ...(changeCount > changes.length ? [`… and ${changeCount - changes.length} more; --json gives them all`] : []),
  ];
  return [
    `Revision ${revision}  ${time}  ${actor}${note ? `  ${quoted(note)}` : ''}`,
    ...details.map((line) => `  ${line}`),
  ];
}

async function takeBack(cli: Cli, what: Undo, { dryRun, note }: UndoOptions): Promise<void> {
  const shop = await cli.shop();
  const before = shop.snapshot;
  const plan = dryRun ? await planUndo(shop, cli.actor, what) : undefined;
  const { changes, changedSince, skipped } = plan ?? (await undo(shop, cli.actor, what, { note }));
  const stores = plan?.stores ?? shop.snapshot.stores;

  for (const { path, message } of skipped) cli.warn(`Warning: ${path} is left out. ${message}`);
  for (const { path, scope } of changedSince) {
    cli.warn(
      `Warning: ${path} [${scopeLabel(before.stores.describe(scope))}] was changed later; that change is taken back too.`,
    );
  }
  const lines = [...diffStores(before.stores, stores).map(storeChangeLine), ...changeLines(before, changes, stores)];
  if (lines.length === 0) cli.print('Nothing to change.');
  else
    cli.print(
      [
        ...lines,
        dryRun ? 'Nothing was saved: this is a dry run.' : `Saved as revision ${shop.snapshot.revision}.`,
      ].join('\n'),
    );
}

function undoCommand(program: Command, name: string): Command {
  return withScopeOptions(program.command(name)).option('--dry-run', 'show what would change').addOption(noteOption());
}

export function addCommands(program: Command, cli: Cli): void {
  withScopeOptions(program.command('config:history'))
    .description('list the change sets, newest first')
    .argument('[path]', 'only changes to this path, or under it')
    .option('--actor <name>', 'only those whose author has this in the name')
    .option('--since <time>', 'a day or a time', (text) => moment(text))
    .option('--until <time>', 'a day or a time', (text) => moment(text, true))
    .option('--limit <count>', 'at most this many', wholeNumber)
    .option('--json', 'print every change, as JSON')
    .action(
      async (path: string | undefined, options: ScopeOptions & Omit<HistoryFilter, 'scope'> & { json?: boolean }) => {
        const shop = await cli.shop();
        const scope = namesScope(options) ? scopeFrom(shop.snapshot.stores, options) : undefined;
        const entries = await listHistory(shop, cli.actor, {
          ...options,
          path,
          scope,
          changeLimit: options.json ? undefined : 20,
        });
        if (options.json) cli.json(entries);
        else cli.print(entries.length > 0 ? entries.flatMap(entryLines).join('\n') : 'No changes.');
      },
    );

  undoCommand(program, 'config:revert')
    .description('undo a change set, as a new one')
    .argument('<revision>', 'its number in config:history', wholeNumber)
    .option('--path <path>', 'only this field, at the scope given')
    .action(async (revision: number, options: UndoOptions & { path?: string }) => {
      const { stores, schema } = (await cli.shop()).snapshot;
      if (!options.path && namesScope(options))
        throw new UsageError('A scope goes with --path. To take a whole scope back, use config:restore.');
      const only = options.path
        ? [{ path: storagePathOf(schema, options.path), scope: scopeFrom(stores, options) }]
        : undefined;
      await takeBack(cli, { revision, only }, options);
    });

  undoCommand(program, 'config:restore')
    .description("put back a scope's saved values as they stood at a revision or a time")
    .argument('<revision-or-time>', 'a revision, a day (its end) or a time', (text) =>
      /^\d+$/.test(text) ? wholeNumber(text) : moment(text, true),
    )
    .option('--all-scopes', 'every scope, not one')
    .action(async (point: number | Date, options: UndoOptions & { allScopes?: boolean }) => {
      const shop = await cli.shop();
      if (options.allScopes && namesScope(options)) throw new UsageError('Give either a scope or --all-scopes.');
      const restoreTo = typeof point === 'number' ? point : await revisionAt(shop, point);
      await takeBack(
        cli,
        { restoreTo, scope: options.allScopes ? undefined : scopeFrom(shop.snapshot.stores, options) },
        options,
      );
    });
}
