import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { parseEnv } from 'node:util';

export type Environment = Readonly<Record<string, string | undefined>>;

/** What the operator chose, with absolute paths. */
export interface Settings {
  /** The installed package: migrations, starter modules and the built app lie under it. */
  readonly packageRoot: string;
  readonly dataDir: string;
  readonly moduleRoots: readonly string[];
  readonly configFiles: readonly string[];
  readonly cryptKeys: string | undefined;
  readonly databaseUrl: string | undefined;
  /** Storage paths to treat as secrets, beyond those that modules declare. */
  readonly secretPaths: readonly string[];
  /** For `CONFIG__` variables, and for files that refer to others. */
  readonly environment: Environment;
}

function pathsIn(list: string | undefined): string[] {
  return (list ?? '')
    .split(delimiter)
    .filter((path) => path.trim() !== '')
    .map((path) => resolve(path));
}

/** `magento:pull` notes the installation's modules and files here, as defaults for the variables that name them. */
export function installationFile(dataDir: string): string {
  return join(dataDir, 'installation.env');
}

export function readSettings(environment: Environment, packageRoot: string): Settings {
  const dataDir = resolve(environment.STORESCOPE_DATA_DIR || '.storescope');
  const noted = existsSync(installationFile(dataDir))
    ? (parseEnv(readFileSync(installationFile(dataDir), 'utf8')) as Environment)
    : {};
  const roots = pathsIn(environment.STORESCOPE_MODULES || noted.STORESCOPE_MODULES);
  return {
    packageRoot,
    dataDir,
    moduleRoots: roots.length > 0 ? roots : [join(packageRoot, 'modules')],
    configFiles: pathsIn(environment.STORESCOPE_CONFIG_FILES ?? noted.STORESCOPE_CONFIG_FILES),
    cryptKeys: environment.STORESCOPE_CRYPT_KEYS || undefined,
    databaseUrl: environment.DATABASE_URL || undefined,
    secretPaths: environment.STORESCOPE_SECRET_PATHS?.match(/[^\s,]+/g) ?? [],
    environment,
  };
}
