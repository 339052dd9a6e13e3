import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parsePhpReturn, phpText, phpValueAt } from '../php/index.ts';
import { Refusal } from '../refusal/index.ts';
import { childAt, readXmlFile, textOf } from '../schema/index.ts';
import { readTextFile } from '../text/index.ts';
import { deploymentValue } from '../value-files/index.ts';

/** What a Magento installation's own files say of its database and its keys. */
export interface Installation {
  readonly root: string;
  readonly version: 1 | 2;
  /** env.php, or Magento 1's local.xml. */
  readonly file: string;
  /** `host` may end in a port, or be a socket. */
  readonly database: { readonly host: string; readonly name: string; readonly user: string; readonly password: string };
  readonly tablePrefix: string;
  readonly keyRing: string | undefined;
  /** config.php and env.php, where they exist. */
  readonly lockFiles: readonly string[];
}

type Environment = Readonly<Record<string, string | undefined>>;
type Read = (...keys: string[]) => string | undefined;
const MAX_BYTES = 16 * 1024 * 1024;

function databaseOf(read: Read, above: readonly string[], file: string): Installation['database'] {
  const [host = 'localhost', port, name, user = '', password = ''] = [
    'host',
    'port',
    'dbname',
    'username',
    'password',
  ].map((key) => read(...above, key));
  if (!name)
    throw new Refusal(
      'invalid',
      `${file} names no database under ${above.join('/')}, or does so in an expression that cannot be read.`,
    );
  return { host: port && !/[:/]/.test(host) ? `${host}:${port}` : host, name, user, password };
}

export async function readInstallation(given: string, environment: Environment): Promise<Installation> {
  const root = resolve(given);
  const [config, env, local] = ['config.php', 'env.php', 'local.xml'].map((name) => join(root, 'app', 'etc', name)) as [
    string,
    string,
    string,
  ];

  if (existsSync(env)) {
    const { value } = await parsePhpReturn(await readTextFile(env, MAX_BYTES), { file: env, env: environment });
    const read: Read = (...keys) => {
      const written = phpValueAt(value, ...keys) ?? null;
      return deploymentValue(written instanceof Map ? null : phpText(written), keys, environment);
    };
    const database = databaseOf(read, ['db', 'connection', 'default'], env);
    return {
      root,
      version: 2,
      file: env,
      database,
      tablePrefix: read('db', 'table_prefix') ?? '',
      keyRing: read('crypt', 'key'),
      lockFiles: [config, env].filter(existsSync),
    };
  }

  const document = await readXmlFile(local);
  if (!document)
    throw new Refusal(
      'not-found',
      `${root} is not an installed Magento: it has neither app/etc/env.php nor app/etc/local.xml.`,
    );
  const read: Read = (...keys) => textOf(childAt(document, 'global', ...keys))?.trim() || undefined;
  const database = databaseOf(read, ['resources', 'default_setup', 'connection'], local);
  return {
    root,
    version: 1,
    file: local,
    database,
    tablePrefix: read('resources', 'db', 'table_prefix') ?? '',
    keyRing: read('crypt', 'key'),
    lockFiles: [],
  };
}
