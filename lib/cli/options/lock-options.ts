import { type Command, Option } from 'commander';
import type { LockOutcome, LockTarget } from '../../config/index.ts';
import type { Cli } from '../cli.ts';

export interface LockOptions {
  readonly lockEnv?: boolean;
  readonly lockConfig?: boolean;
}

export function withLockOptions(command: Command, does: string): Command {
  return command
    .addOption(new Option('-e, --lock-env', `${does} env.php`).conflicts('lockConfig'))
    .option('-c, --lock-config', `${does} config.php`);
}

export function lockTargetFrom({ lockEnv, lockConfig }: LockOptions): LockTarget | undefined {
  if (lockEnv) return 'env';
  return lockConfig ? 'config' : undefined;
}

export function reportLock(cli: Cli, done: string, { file, warnings }: LockOutcome): void {
  for (const { path, message } of warnings) cli.warn(`Warning: ${message.includes(path) ? '' : `${path}: `}${message}`);
  cli.print(`${done} in ${file}.`);
}
