import type { Connection } from 'mysql2/promise';
import { messageOf, Refusal } from '../refusal/index.ts';
import type { Installation } from './installation.ts';

export interface MagentoDatabase {
  readonly connection: Connection;
  /** A table's name with the prefix, quoted for SQL. */
  table(name: string): string;
}

function addressOf(host: string): { socketPath: string } | { host: string; port: number } {
  const socketPath = /(?:^|:)(\/.*)$/.exec(host)?.[1];
  if (socketPath) return { socketPath };
  const [, name = host, port = '3306'] = /^\[?(.*?)\]?(?::(\d+))?$/.exec(host) ?? [];
  return { host: name, port: Number(port) };
}

/** Runs `work` in one transaction of the installation's database, and commits unless it throws. */
export async function inMagento<Result>(
  { database, tablePrefix, file }: Installation,
  work: (magento: MagentoDatabase) => Promise<Result>,
): Promise<Result> {
  const { default: mysql } = await import('mysql2/promise');
  const { host, name, user, password } = database;
  let connection: Connection | undefined;
  try {
    connection = await mysql.createConnection({
      ...addressOf(host),
      user,
      password,
      database: name,
      charset: 'utf8mb4',
      dateStrings: true,
      supportBigNumbers: true,
      flags: ['-LOCAL_FILES'],
    });
    // A lost connection also fails the query in progress.
    connection.on('error', () => {});
    // Strict, so that a value that does not fit is refused and not cut short; and with the escapes that the driver writes.
    await connection.query("SET SESSION sql_mode = 'STRICT_ALL_TABLES'");
    await connection.query('START TRANSACTION WITH CONSISTENT SNAPSHOT');
    const result = await work({ connection, table: (table) => mysql.escapeId(tablePrefix + table, true) });
    await connection.commit();
    return result;
  } catch (error) {
    const { code, errno, fatal } = error as { code?: string; errno?: number; fatal?: boolean };
    if (errno === undefined && !fatal) throw error;
    // The server's text for a bad value quotes it, and it may be a secret.
    const cause = /TRUNCATED|TOO_LONG|PARSE/.test(code ?? '')
      ? `a value does not fit its column or character set (${code})`
      : messageOf(error) || code;
    throw new Refusal(
      'unavailable',
      `The database "${name}" at ${host}, named in ${file}, answered: ${cause}. Nothing was changed there.`,
    );
  } finally {
    connection?.destroy();
  }
}
