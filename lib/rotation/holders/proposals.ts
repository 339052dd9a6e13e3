import { type Shop, withWriteLock } from '../../config/index.ts';
import { renewerOfTexts, rewrapAt } from './history.ts';
import type { Holder } from './holder.ts';

const PAGE = 2000;

interface Entry {
  readonly id: number;
  readonly proposal: number;
  /** It may still land, or put a value back. */
  readonly isLive: boolean | number;
  readonly path: string;
  readonly before: string | null;
  readonly after: string | null;
}

async function* pagesOf({ db }: Shop): AsyncGenerator<Entry[]> {
  for (let last: number | undefined = 0; last !== undefined; ) {
    const from: number = last;
    const page: Entry[] = await db.reading((query) =>
      query<Entry>(
        `SELECT c.id, p.id AS proposal, c.path, c.old_value AS "before", c.new_value AS "after",
           NOT (p.state IN ('ended', 'rejected', 'withdrawn') OR (p.state = 'applied' AND p.ends_at IS NULL)) AS "isLive"
         FROM proposed_change c JOIN proposal p ON p.id = c.proposal_id WHERE c.id > ? ORDER BY c.id LIMIT ${PAGE}`,
        from,
      ),
    );
    yield page;
    last = page[PAGE - 1]?.id;
  }
}

export async function proposalHolders(shop: Shop): Promise<Holder[]> {
  const holders: Holder[] = [];
  for await (const page of pagesOf(shop)) {
    for (const { proposal, isLive, path, before, after } of page) {
      const uses = [before, after].flatMap((text) => rewrapAt(shop, path, text).uses);
      if (uses.length > 0)
        holders.push({ kind: isLive ? 'value' : 'history', place: `${path} in proposal ${proposal}`, uses });
    }
  }
  return holders;
}

/** In place: the values are the same, so it is no edit, and takes no approval back. */
export async function rewriteProposals(shop: Shop): Promise<void> {
  if (shop.proposalRevision === 0) return;
  const renew = await renewerOfTexts(shop);
  for await (const page of pagesOf(shop)) {
    const updates = page.flatMap(({ id, path, before, after }) => {
      const data = { before: renew(path, before), after: renew(path, after) };
      // Naming the old texts leaves a change that was edited meanwhile alone.
      return data.before === before && data.after === after ? [] : { where: { id, before, after }, data };
    });
    if (updates.length === 0) continue;
    await withWriteLock(shop, async ({ tx }) => {
      for (const update of updates) await tx.proposedChange.updateMany(update);
      await tx.state.updateMany({ data: { proposalRevision: { increment: 1 } } });
      await shop.db.notify(tx);
    });
  }
}
