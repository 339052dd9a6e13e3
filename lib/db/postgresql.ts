import pg from 'pg';
import type { Client, Database, DatabaseSettings, Query } from './database.ts';
import { CREATE_LEDGER, pendingMigrations, READ_LEDGER } from './migrations.ts';
import { explainingOutages } from './outage.ts';
import { tableFiles } from './table-files.ts';

const CHANNEL = 'storescope';
const MIGRATION_LOCK = 0x73636f70;
const RECONNECT_MS = 200;
/** Covers a notification lost unnoticed, as behind a pooler in transaction mode. */
const SAFETY_POLL_MS = 1000;

/** A lost connection also fails the query in progress, and is reported there. */
const ignore = (): void => {};

async function inTransaction<Result>(
  pool: pg.Pool,
  begin: string,
  work: (connection: pg.PoolClient) => Promise<Result>,
): Promise<Result> {
  const connection = await pool.connect();
  try {
    await connection.query(begin);
    const result = await work(connection);
    await connection.query('COMMIT');
    connection.release();
    return result;
  } catch (error) {
    connection.release(true);
    throw error;
  }
}

function queryOn(connection: pg.PoolClient): Query {
  return async (sql, ...parameters) => {
    let position = 0;
    const numbered = sql.replaceAll('?', () => `$${++position}`);
    return (await connection.query(numbered, parameters)).rows;
  };
}

/** Gives the function that stops it. */
function listen(config: pg.ClientConfig, listener: () => void): () => Promise<void> {
  let stopped = false;
  let connection: pg.Client;
  function connect(): void {
    if (stopped) return;
    const opened = new pg.Client(config);
    connection = opened;
    opened.on('error', ignore).on('notification', listener);
    opened.once('end', () => setTimeout(connect, RECONNECT_MS).unref());
    opened
      .connect()
      .then(() => opened.query(`LISTEN ${CHANNEL}`))
      .then(listener, () => opened.end());
  }
  connect();
  const timer = setInterval(listener, SAFETY_POLL_MS).unref();
  return () => {
    stopped = true;
    clearInterval(timer);
    return connection.end();
  };
}

export async function openPostgresql(connectionString: string, { packageRoot }: DatabaseSettings): Promise<Database> {
  const config = { connectionString, keepAlive: true, connectionTimeoutMillis: 10_000 };
  // Prisma writes times in UTC without a zone, and the driver would read them as local.
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.TIMESTAMP, (text) => `${text.replace(' ', 'T')}Z`);
  const readers = new pg.Pool({ ...config, types, max: 3 });
  readers.on('error', ignore).on('connect', (connection) => connection.on('error', ignore));

  try {
    await inTransaction(readers, `BEGIN; SELECT pg_advisory_xact_lock(${MIGRATION_LOCK})`, async (connection) => {
      await connection.query(CREATE_LEDGER);
      const { rows } = await connection.query<{ name: string }>(READ_LEDGER);
      for (const script of pendingMigrations(packageRoot, 'postgresql', rows)) await connection.query(script);
    });
  } catch (error) {
    await readers.end();
    throw error;
  }

  let prisma: Promise<Client> | undefined;
  const client = (): Promise<Client> => {
    prisma ??= import('./postgresql-client.ts').then(({ postgresqlClient }) => postgresqlClient(config));
    return prisma;
  };
  const listeners: (() => Promise<void>)[] = [];

  return {
    kind: 'postgresql',
    files: tableFiles(client),
    client,
    transaction: (work) => explainingOutages(async () => (await client()).$transaction(work)),
    reading: (work) =>
      explainingOutages(() =>
        inTransaction(readers, 'BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY', (connection) =>
          work(queryOn(connection)),
        ),
      ),
    async notify(tx) {
      await tx.$executeRaw`SELECT pg_notify(${CHANNEL}, '')`;
    },
    onChange(listener) {
      listeners.push(listen(config, listener));
    },
    async close() {
      await Promise.all([...listeners.map((stop) => stop()), readers.end(), (await prisma)?.$disconnect()]);
    },
  };
}
