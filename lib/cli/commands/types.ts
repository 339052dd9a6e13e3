import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Command } from 'commander';
import { messageOf, Refusal } from '../../refusal/index.ts';
import type { Cli } from '../cli.ts';
import { settingsTypes } from '../output/settings-types.ts';

async function write(file: string, text: string): Promise<void> {
  try {
    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, text);
  } catch (error) {
    throw new Refusal('unavailable', `Cannot write ${file}: ${messageOf(error)}`);
  }
}

export function addCommands(program: Command, cli: Cli): void {
  program
    .command('types')
    .description('write TypeScript types of the settings, for connect<Settings>() of storescope/client')
    .option('-o, --out <file>', 'the file to write; stdout, when left out')
    .action(async ({ out }: { out?: string }) => {
      const source = await settingsTypes(await cli.shop());
      if (out === undefined) return cli.print(source);
      await write(out, `${source}\n`);
      cli.print(`Wrote ${out}.`);
    });
}
