import { type Command, Option } from 'commander';
import type { Shop } from '../../config/index.ts';
import { limitHeapGrowth } from '../../pace/index.ts';
import { Refusal } from '../../refusal/index.ts';
import type { TypeID } from '../../scope/index.ts';
import { exportValues, findDrift, importFiles, type PathOptions, readPaths } from '../../transfer/index.ts';
import { FORMATS, type Format, INPUT_FORMATS, type ValueFile } from '../../value-files/index.ts';
import type { Cli } from '../cli.ts';
import { noteOption } from '../options/note-option.ts';
import { repeated } from '../options/parsers.ts';
import { namesScope, type ScopeOptions, scopeFrom, withScopeOptions } from '../options/scope-options.ts';
import { changeLines, scopeLabel, storeChangeLine } from '../output/change-lines.ts';
import { remarkLine, reportImport, reportKept } from '../output/import-report.ts';

export type FileOptions = Pick<PathOptions, 'format' | 'encoding' | 'env' | 'tablePrefix' | 'recursive'> & {
  readonly asWritten?: boolean;
};

interface SelectOptions extends ScopeOptions {
  readonly path?: string[];
  readonly includeSecrets?: boolean;
  readonly includeSensitive?: boolean;
}

export function readingFiles(command: Command): Command {
  return command
    .argument('<files...>', 'files or folders, later ones winning; - is standard input')
    .addOption(new Option('--format <format>', 'when the name does not tell').choices(INPUT_FORMATS))
    .option('--encoding <name>', 'for a file that is neither Unicode nor Windows-1252')
    .option(
      '--env <name>',
      'the environment in a file, or the folder to read after base/; live/eu is live/, then live/eu/',
    )
    .option('-r, --recursive', 'read the subfolders too')
    .option('--as-written', 'take the cells of a CSV even where a spreadsheet may have changed them on its own')
    .option('--table-prefix <prefix>', 'for a dump that has several sets of tables');
}

function selectingRows(command: Command): Command {
  return withScopeOptions(command)
    .option('--path <path>', 'only this path, or all under it; may be repeated', repeated)
    .option('--include-secrets', 'secrets too, encrypted')
    .option('--include-sensitive', 'the paths that modules mark sensitive too');
}

export function readFiles(
  { snapshot, deployment }: Shop,
  paths: readonly string[],
  { format, encoding, env, tablePrefix, recursive }: FileOptions,
): Promise<ValueFile[]> {
  return readPaths(paths, {
    format,
    encoding,
    env,
    tablePrefix,
    recursive,
    schema: snapshot.schema,
    environment: deployment.environment,
  });
}

function selectionOf(
  { snapshot }: Shop,
  options: SelectOptions,
): { scope?: TypeID; paths?: string[]; secrets?: boolean; sensitive?: boolean } {
  const scope = namesScope(options) ? scopeFrom(snapshot.stores, options) : undefined;
  return { scope, paths: options.path, secrets: options.includeSecrets, sensitive: options.includeSensitive };
}

export function addCommands(program: Command, cli: Cli): void {
  readingFiles(program.command('config:import'))
    .description(
      'read stores and values from a dump, config.php, JSON, YAML, CSV, XML, .env or a script, as one change set',
    )
    .option('--dry-run', 'list what would change')
    .addOption(noteOption())
    .action(async (paths: string[], options: FileOptions & { dryRun?: boolean; note?: string }) => {
      limitHeapGrowth('importing');
      const shop = await cli.shopWithLists();
      const files = await readFiles(shop, paths, options);
      const before = shop.snapshot;
      const imported = await importFiles(shop, cli.actor, files, options);
      reportImport(cli, before, imported, options.dryRun ?? false);
      if (imported.writes.length + imported.storeChanges.length === 0 && imported.skipped.length > 0) {
        throw new Refusal('invalid', 'Nothing could be imported; the lines above say why.');
      }
    });

  selectingRows(program.command('config:export'))
    .description('write the saved values to stdout')
    .addOption(new Option('--format <format>').choices(FORMATS).default('json'))
    .option('--no-stores', 'leave the stores out of JSON, PHP and SQL')
    .option('--table-prefix <prefix>', "for SQL: the prefix of the shop's tables")
    .action(async (options: SelectOptions & { format: Format; stores: boolean; tablePrefix?: string }) => {
      const shop = await cli.shop();
      const { chunks, leftOut, warnings } = await exportValues(shop, cli.actor, {
        ...selectionOf(shop, options),
        format: options.format,
        stores: options.stores,
        tablePrefix: options.tablePrefix,
      });
      cli.print(chunks.join('').replace(/\n$/, ''));
      for (const remark of warnings) cli.warn(remarkLine('Warning', remark));
      if (leftOut.secrets > 0)
        cli.warn(`Note: secrets left out: ${leftOut.secrets}. --include-secrets adds them, encrypted.`);
      if (leftOut.sensitive > 0)
        cli.warn(`Note: sensitive values left out: ${leftOut.sensitive}. --include-sensitive adds them.`);
    });

  selectingRows(readingFiles(program.command('config:diff')))
    .description('list what would have to change for the saved values to equal the files; exit 1 if anything would')
    .option('--listed-only', 'pass over saved values that the files do not name')
    .action(async (paths: string[], options: FileOptions & SelectOptions & { listedOnly?: boolean }) => {
      const shop = await cli.shop();
      const files = await readFiles(shop, paths, options);
      const { changes, storeChanges, stores, skipped, kept, missingScopes } = await findDrift(shop, cli.actor, files, {
        ...selectionOf(shop, options),
        listedOnly: options.listedOnly,
        asWritten: options.asWritten,
      });
      for (const remark of skipped) cli.warn(remarkLine('Not compared', remark));
      for (const remark of files.flatMap(({ warnings = [] }) => warnings)) cli.warn(remarkLine('Warning', remark));
      reportKept(cli, shop.snapshot, kept);
      if (skipped.length > 0 && files.every(({ entries, stores }) => entries.length === 0 && !stores))
        throw new Refusal('invalid', 'Nothing could be compared; the lines above say why.');
      const lines = [
        ...missingScopes.map((scope) => `+ ${scopeLabel(scope)}`),
        ...storeChanges.map(storeChangeLine),
        ...changeLines(shop.snapshot, changes, stores),
      ];
      cli.print(lines.join('\n') || 'No drift.');
      if (lines.length > 0) cli.fail();
    });
}
