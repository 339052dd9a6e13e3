import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Cli } from '../lib/cli/index.ts';
import type { ServeOptions } from './serve.ts';

function parsePort(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('A port is a number from 0 to 65535.');
  return Number(text);
}

export function addCommands(program: Command, cli: Cli): void {
  program
    .command('serve')
    .description('run the admin app and the API')
    .addOption(
      new Option('--port <number>', 'where to listen; 0 picks a free port')
        .env('PORT')
        .default(3000)
        .argParser(parsePort),
    )
    .addOption(new Option('--host <address>', 'the address to bind').env('HOST').default('127.0.0.1'))
    .option('--api-only', 'serve the API without the admin app')
    .option('--watch', 'reload the modules when their files change', process.env.NODE_ENV === 'development')
    .option('--dev', "watch the app's own source too; needs a checkout")
    .action(async (options: ServeOptions) => (await import('./serve.ts')).serve(cli, options));
}
