import pg from 'pg';
import type { Client, Database, DatabaseSettings, Query } from '../database.ts';
import { type Ledger, pendingMigrations, READ_LEDGER, runMigrations } from '../migrations.ts';
import { explainingOutages } from '../outage.ts';
import { numbered } from '../query-in.ts';
import { tableFiles } from './table-files.ts';
import { CHANNEL, PostgresqlWatch } from './watch.ts';

const MIGRATION_LOCK = 0x73636f70;
/** For one connection that is lost while the host still answers on the others. */
const NOTICING_SILENCE = { keepAlive: true, keepAliveInitialDelayMillis: 10_000, connectionTimeoutMillis: 10_000 };
const READ_TIMEOUT_MS = 60_000;

/** A lost connection also fails the query in progress, and is reported there. */
const ignore = (): void => {};

function queryOn(connection: pg.ClientBase): Query {
  return async (sql, ...parameters) => (await connection.query(numbered(sql), parameters)).rows;
}

async function readFrom<Result>(pool: pg.Pool, work: (query: Query) => Promise<Result>): Promise<Result> {
  const connection = await pool.connect();
  try {
    await connection.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
    const result = await work(queryOn(connection));
    await connection.query('COMMIT');
    connection.release();
    return result;
  } catch (error) {
    connection.release(true);
    throw error;
  }
}

async function ledgerOf(query: Query): Promise<Ledger> {
  const found = await query(
    "SELECT 1 FROM pg_tables WHERE tablename = '_migrations' AND schemaname = current_schema()",
  );
  return found.length > 0 ? query(READ_LEDGER) : [];
}

/** It writes only when there is something to run, so that a node can start on a database that is read-only. */
async function migrate(reading: Database['reading'], config: pg.ClientConfig, packageRoot: string): Promise<void> {
  if (pendingMigrations(packageRoot, 'postgresql', await reading(ledgerOf)).length === 0) return;
  const connection = new pg.Client(config).on('error', ignore);
  try {
    await connection.connect();
    await connection.query(`BEGIN; SELECT pg_advisory_xact_lock(${MIGRATION_LOCK})`);
    const pending = pendingMigrations(packageRoot, 'postgresql', await ledgerOf(queryOn(connection)));
    await runMigrations(pending, (sql) => connection.query(sql));
    await connection.query('COMMIT');
  } finally {
    await connection.end();
  }
}

export async function openPostgresql(connectionString: string, { packageRoot }: DatabaseSettings): Promise<Database> {
  const watch = new PostgresqlWatch({ connectionString, ...NOTICING_SILENCE });
  const { config } = watch;
  // Prisma writes times in UTC without a zone, and the driver would read them as local.
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.TIMESTAMP, (text) => `${text.replace(' ', 'T')}Z`);
  const readers = new pg.Pool({ ...config, types, max: 3, query_timeout: READ_TIMEOUT_MS });
  readers.on('error', ignore).on('connect', (connection) => connection.on('error', ignore));
  const reading: Database['reading'] = (work) => explainingOutages(() => readFrom(readers, work));

  try {
    await migrate(reading, config, packageRoot);
  } catch (error) {
    await watch.close(readers.end());
    throw error;
  }

  let prisma: Promise<Client> | undefined;
  const client = (): Promise<Client> => {
    prisma ??= import('./client.ts').then(({ postgresqlClient }) => postgresqlClient(config));
    return prisma;
  };

  return {
    kind: 'postgresql',
    files: tableFiles(client),
    client,
    transaction: (work) => explainingOutages(async () => (await client()).$transaction(work)),
    reading,
    async notify(tx) {
      await tx.$executeRaw`SELECT pg_notify(${CHANNEL}, '')`;
    },
    onChange: (listener) => watch.onChange(listener),
    close: () => watch.close(Promise.all([readers.end(), prisma?.then((client) => client.$disconnect())])),
  };
}
