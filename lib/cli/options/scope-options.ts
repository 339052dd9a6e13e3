import { type Command, Option } from 'commander';
import { DEFAULT_SCOPE, type TypeID } from '../../scope/index.ts';
import type { StoreTree } from '../../stores/index.ts';
import { UsageError } from '../cli.ts';

export interface ScopeOptions {
  readonly scope?: 'default' | 'website' | 'websites' | 'store' | 'stores';
  readonly scopeCode?: string;
}

export function withScopeOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--scope <scope>', 'the kind of scope').choices(['default', 'websites', 'website', 'stores', 'store']),
    )
    .option('--scope-code <code>', 'the code of the website or store view');
}

export function namesScope({ scope, scopeCode }: ScopeOptions): boolean {
  return (scope ?? scopeCode) !== undefined;
}

export function scopeFrom(stores: StoreTree, { scope = 'default', scopeCode }: ScopeOptions): TypeID {
  if (scope === 'default') {
    if (scopeCode !== undefined) throw new UsageError('--scope-code needs --scope=websites or --scope=stores.');
    return DEFAULT_SCOPE;
  }
  if (scopeCode === undefined)
    throw new UsageError(`--scope=${scope} needs --scope-code. "storescope store:list" shows the codes.`);
  return stores.scopeOf(scope.startsWith('website') ? { website: scopeCode } : { store: scopeCode });
}
