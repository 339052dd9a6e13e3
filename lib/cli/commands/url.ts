import { type Command, Option } from 'commander';
import { readValue, type Shop } from '../../config/index.ts';
import { Refusal } from '../../refusal/index.ts';
import { type ShopConfig, URL_TYPES, UrlBuilder, type UrlType } from '../../urls/index.ts';
import type { Cli } from '../cli.ts';

interface UrlOptions {
  readonly scopeCode?: string;
  readonly type: UrlType;
  readonly secure?: boolean;
  readonly staticVersion?: string;
}

function defaultViewCode({ snapshot: { stores } }: Shop): string {
  const groupId = stores.websites.find(({ isDefault }) => isDefault)?.defaultGroupId;
  const viewId = stores.groups.find(({ id }) => id === groupId)?.defaultViewId;
  const code = stores.views.find(({ id }) => id === viewId)?.code;
  if (code === undefined)
    throw new Refusal('not-found', 'The shop has no default store view. Name one with --scope-code.');
  return code;
}

export function addCommands(program: Command, cli: Cli): void {
  program
    .command('url:show')
    .description("print a store view's URL")
    .argument('[path]', 'what follows the base URL', '')
    .addOption(new Option('--scope <scope>').choices(['stores', 'store']).hideHelp())
    .option('--scope-code <code>', "the store view; the default website's, when left out")
    .addOption(new Option('--type <type>', 'the kind of base URL').choices(URL_TYPES).default('link'))
    .option('--secure', 'use the secure base URLs')
    .option('--static-version <version>', 'the deployed version, for signed static URLs')
    .action(async (path: string, { scopeCode, type, secure = false, staticVersion }: UrlOptions) => {
      const shop = await cli.shop();
      const { stores } = shop.snapshot;
      const config: ShopConfig = {
        stores,
        get: (setting, scope) => readValue(shop, cli.actor, setting, scope)?.value ?? null,
      };
      const store = stores.scopeOf({ store: scopeCode ?? defaultViewCode(shop) });
      cli.print(
        new UrlBuilder(config, { store, staticVersion }).directUrl(path, { _type: type, _forced_secure: secure }),
      );
    });
}
