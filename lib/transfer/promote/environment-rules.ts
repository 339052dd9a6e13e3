import { type Change, modelContext, type ShopState } from '../../config/index.ts';
import type { Field, Option } from '../../schema/index.ts';
import { looksEncrypted } from '../../secrets/index.ts';

const SANDBOX = 'It switches between a sandbox and the live service, or belongs to one of them.';
const URL_REASON = 'It is an address, and each environment has its own.';

/** Each is tried on the path in lower case, with `_` around every word: `_web_/_cookie_/_cookie_domain_`. */
const BY_PATH: readonly (readonly [RegExp, string])[] = [
  [/^_web_\/_(un)?secure_\/_base_|^_admin_\/_url_\//, URL_REASON],
  [/_cookie_(domain|path)_$/, 'It ties cookies to the address of one environment.'],
  [/_robots_/, 'It tells search engines what to index, and staging usually shuts them out.'],
  [/_hints_/, 'It draws hints for developers on the pages.'],
  [/sandbox|_(test_?mode|staging|demo(notice)?)_|_(test|live|env|environment|production)_[^/]*$/, SANDBOX],
  [/debug|_(profiler|logging)_|^_dev_\/_(log|restrict|translate_inline|syslog)_\//, 'It is a switch for debugging.'],
  [
    /_(host|hostname|servers?|port|endpoint|dsn|index_prefix)_$/,
    'It names a server, and each environment has its own.',
  ],
];

const ADDRESS = /^\s*([a-z][a-z\d+.-]*:)?\/\/\S+\s*$/i;
/** What a field, or one of its options, is called where its path gives nothing away. */
const SANDBOX_LABEL = /\bsandbox\b|\b(test|live|demo) (mode|account|environment)\b/i;
const SANDBOX_OPTION = /\bsandbox\b|^(test(ing)?|live|production|development|staging)( (mode|account))?$/i;

const inWords = (path: string): string =>
  `_${path
    .replace(/([a-z])([A-Z])/g, '$1_$2')
    .replaceAll('-', '_')
    .replaceAll('/', '_/_')}_`.toLowerCase();

const namesSandbox = (options: readonly Option[]): boolean => options.some(({ label }) => SANDBOX_OPTION.test(label));

/** Gives the function that says why a change belongs to one environment, if it does. */
export function environmentRules(shop: ShopState): (change: Change) => Promise<string | undefined> {
  const { schema } = shop.snapshot;
  const [marked, sensitive] = [new Set(schema.declared.environmentPaths), new Set(schema.declared.sensitivePaths)];
  const known = new Map<string, string | undefined>();

  async function isSandboxSwitch(field: Field, { scope }: Change): Promise<boolean> {
    if (SANDBOX_LABEL.test(field.label ?? '')) return true;
    if (schema.control(field).type !== 'select') return false;
    const list = await schema.options(field, modelContext(shop, scope));
    return list !== null && list.origin !== 'shop' && namesSandbox(list.options);
  }

  async function reasonOfPath(change: Change): Promise<string | undefined> {
    const { path } = change;
    const [field] = schema.fieldsAt(path);
    const words = inWords(path);
    const rule = BY_PATH.find(([pattern]) => pattern.test(words));
    if (rule) return rule[1];
    if (field && (await isSandboxSwitch(field, change))) return SANDBOX;
    if (marked.has(path)) return 'Its module marks it as belonging to one environment.';
    return sensitive.has(path) ? 'Its module marks it as sensitive.' : undefined;
  }

  return async (change) => {
    const { path, before, after } = change;
    const values = [before ?? '', after ?? ''];
    if (schema.secretPaths.has(path) || values.some((value) => looksEncrypted(value)))
      return 'It is a secret, and each environment has its own.';
    if (!known.has(path)) known.set(path, await reasonOfPath(change));
    return known.get(path) ?? (values.some((value) => ADDRESS.test(value)) ? URL_REASON : undefined);
  };
}
