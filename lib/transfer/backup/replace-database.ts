import type { Actor } from '../../access/index.ts';
import { authorOf } from '../../config/index.ts';
import { copyTables, type Database } from '../../db/index.ts';
import { holdOutgoingJobs } from '../../jobs/index.ts';

/** Whether nobody has changed or signed up for anything yet. */
export async function isNewDatabase(db: Database): Promise<boolean> {
  const client = await db.client();
  return (await client.revision.count()) + (await client.user.count()) + (await client.token.count()) === 0;
}

export async function copyUploads(from: Database, to: Database): Promise<number> {
  const names = await from.files.list();
  for (const name of names) {
    const bytes = await from.files.get(name);
    if (!bytes || (await to.files.put(name, bytes))) continue;
    await to.files.remove(name);
    await to.files.put(name, bytes);
  }
  return names.length;
}

/**
 * Makes `to` hold what `from` does. The files go first, so that no row ever names one that is missing. A last
 * revision, numbered above those of both, makes every running node and client start afresh.
 */
export async function replaceDatabase(
  from: Database,
  to: Database,
  actor: Actor,
  note: string,
): Promise<{ uploads: number }> {
  const uploads = await copyUploads(from, to);
  await to.transaction(async (tx) => {
    const old = await tx.state.update({ where: { id: 1 }, data: { revision: { increment: 0 } } });
    await copyTables(from, to, tx);
    const copied = await tx.state.findFirstOrThrow();
    const revision = Math.max(old.revision, copied.revision) + 1;
    await tx.state.updateMany({
      data: { revision, accessRevision: Math.max(old.accessRevision, copied.accessRevision) + 1 },
    });
    await tx.revision.create({ data: { id: revision, time: new Date(), ...authorOf(actor), kind: 'backup', note } });
    await holdOutgoingJobs(tx, note);
    await to.notify(tx);
  });
  return { uploads };
}
