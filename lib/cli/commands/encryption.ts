import { type Command, Option } from 'commander';
import {
  generateKey,
  invalidateOldKeys,
  keyStatus,
  logOldKeyReads,
  type Reencrypted,
  reencrypt,
  reencryptColumn,
} from '../../rotation/index.ts';
import { type Cli, UsageError } from '../cli.ts';
import { DRY_RUN, printReencrypted, printStatus, printWarnings } from '../output/key-report.ts';

interface ReencryptOptions {
  readonly table?: string;
  readonly column?: string;
  readonly magento?: string;
  readonly json?: boolean;
  readonly force?: boolean;
}

const FORCE = ['--force', 'apply it; without this, only say what would happen'] as const;

async function reencryptAsAsked(cli: Cli, options: ReencryptOptions): Promise<Reencrypted> {
  const { table, column, magento } = options;
  if (table && column) return reencryptColumn(await cli.shop(), cli.actor, { ...options, table, column });
  if ((table ?? column ?? magento) !== undefined) throw new UsageError('Give both --table and --column.');
  return reencrypt(await cli.shop(), cli.actor, options);
}

export function addCommands(program: Command, cli: Cli): void {
  program
    .command('encryption:key:status')
    .description('show what each key still protects')
    .option('--json', 'print it as JSON')
    .addOption(
      new Option('--log <switch>', 'log decryptions under old keys; off discards the log').choices(['on', 'off']),
    )
    .action(async ({ json, log }: { json?: boolean; log?: string }) => {
      const shop = await cli.shop();
      if (log) await logOldKeyReads(shop, cli.actor, log === 'on');
      const status = await keyStatus(shop, cli.actor);
      if (json) cli.json(status);
      else printStatus(cli, status);
    });

  program
    .command('encryption:key:generate')
    .description('add a key, which ends every session and API token')
    .option('-k, --key <key>', 'take this key, not a random one')
    .option(...FORCE)
    .action(async (options: { key?: string; force?: boolean }) => {
      const result = await generateKey(await cli.shop(), cli.actor, options);
      printWarnings(cli, result);
      cli.print(
        options.force
          ? `Added key ${result.version}. Every session and API token has ended. Back the ring up, then run encryption:key:reencrypt.`
          : `Would add key ${result.version}, and end every session and API token.\n${DRY_RUN}`,
      );
    });

  program
    .command('encryption:key:reencrypt')
    .description('bring every secret under the newest key; safe to stop and run again')
    .option('--table <name>', 'instead, re-encrypt a table of a Magento database')
    .option('--column <name>', "that table's column")
    .option('--magento <root>', "that Magento's folder, unless its env.php is a locked file")
    .option('--json', 'print the outcome as JSON')
    .option(...FORCE)
    .action(async (options: ReencryptOptions) => {
      const result = await reencryptAsAsked(cli, options);
      if (options.json) cli.json(result);
      else printReencrypted(cli, result, options.force);
      printWarnings(cli, result);
      if (options.force && result.left > 0) cli.fail();
    });

  program
    .command('encryption:key:invalidate')
    .description('overwrite every key but the newest, once nothing needs them')
    .option('--abandon-unreadable', 'go ahead although some values name an old key that does not decrypt them')
    .option(...FORCE)
    .action(async (options: { force?: boolean; abandonUnreadable?: boolean }) => {
      const result = await invalidateOldKeys(await cli.shop(), cli.actor, options);
      const keys = `key ${result.versions.join(', ')}`;
      printWarnings(cli, result);
      if (result.versions.length === 0) cli.print('Every old key is invalidated already.');
      else if (options.force) cli.print(`Invalidated ${keys}.`);
      else cli.print(`Would invalidate ${keys}. Older backups and exports need a copy of today's ring.\n${DRY_RUN}`);
    });
}
