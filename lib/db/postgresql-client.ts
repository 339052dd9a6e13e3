import { PrismaPg } from '@prisma/adapter-pg';
import type pg from 'pg';
import { type Client, TRANSACTION_LIMITS } from './database.ts';
import { PrismaClient } from './generated/postgresql/client/client.ts';

export function postgresqlClient(config: pg.PoolConfig): Client {
  // A save may wait long for a connection, behind an import.
  const adapter = new PrismaPg({ ...config, connectionTimeoutMillis: TRANSACTION_LIMITS.maxWait });
  return new PrismaClient({ adapter, transactionOptions: TRANSACTION_LIMITS }) as unknown as Client;
}
