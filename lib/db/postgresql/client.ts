import { PrismaPg } from '@prisma/adapter-pg';
import type pg from 'pg';
import { type Client, TRANSACTION_LIMITS } from '../database.ts';
import { PrismaClient } from '../generated/postgresql/client/client.ts';

/** Has the host give up on a node that vanished, within 30 seconds. Else its write lock would hold the others up for hours. */
const DROP_WHEN_SILENT = `SET tcp_keepalives_idle = 10; SET tcp_keepalives_interval = 5; SET tcp_keepalives_count = 4;
  SET tcp_user_timeout = 30000`;

export function postgresqlClient(config: pg.PoolConfig): Client {
  const adapter = new PrismaPg({
    ...config,
    // A save may wait long for a connection, behind an import.
    connectionTimeoutMillis: TRANSACTION_LIMITS.maxWait,
    // A server that lacks these settings is no reason not to save.
    onConnect: (connection) => connection.query(DROP_WHEN_SILENT).catch(() => {}),
  });
  return new PrismaClient({ adapter, transactionOptions: TRANSACTION_LIMITS }) as unknown as Client;
}
