import type { Query, Transaction } from '../db/index.ts';

const MEMO = 'jobs held';

/** A copy of a database must not do to the outside world what the original does, until the operator says so. */
export async function holdOutgoingJobs(tx: Transaction, reason: string): Promise<void> {
  await tx.memo.upsert({ where: { name: MEMO }, create: { name: MEMO, text: reason }, update: { text: reason } });
  // Whoever held a lease in the original holds none here.
  await tx.job.updateMany({ where: { leasedBy: { not: null } }, data: { leasedUntil: new Date(0) } });
}

export async function releaseOutgoingJobs(tx: Transaction): Promise<void> {
  await tx.memo.deleteMany({ where: { name: MEMO } });
}

export async function reasonForHold(query: Query): Promise<string | undefined> {
  return (await query<{ text: string }>('SELECT text FROM memo WHERE name = ?', MEMO))[0]?.text;
}
