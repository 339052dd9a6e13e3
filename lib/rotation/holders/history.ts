import type { Shop } from '../../config/index.ts';
import { type Rewrapped, rewrap } from '../rewrap.ts';
import { type Holder, isOutdated, secrecyOf } from './holder.ts';

const PAGE = 2000;

interface Entry {
  readonly id: number;
  readonly revision: number;
  readonly path: string;
  readonly before: string | null;
  readonly after: string | null;
}

async function* pagesOf({ db }: Shop, kindLike: string): AsyncGenerator<Entry[]> {
  for (let last: number | undefined = 0; last !== undefined; ) {
    const from: number = last;
    const page: Entry[] = await db.reading((query) =>
      query<Entry>(
        `SELECT c.id, c.revision_id AS revision, c.path, c.old_value AS "before", c.new_value AS "after"
         FROM config_change c JOIN revision r ON r.id = c.revision_id
         WHERE c.id > ? AND r.kind LIKE ? ORDER BY c.id LIMIT ${PAGE}`,
        from,
        kindLike,
      ),
    );
    yield page;
    last = page[PAGE - 1]?.id;
  }
}

export function rewrapAt({ keys, snapshot }: Shop, path: string, text: string | null): Rewrapped {
  return rewrap(keys, text ?? '', secrecyOf(snapshot.schema, path));
}

export async function historyHolders(shop: Shop): Promise<Holder[]> {
  const holders: Holder[] = [];
  for await (const page of pagesOf(shop, '%')) {
    for (const { revision, path, before, after } of page) {
      const uses = [before, after].flatMap((text) => rewrapAt(shop, path, text).uses);
      if (uses.length > 0) holders.push({ kind: 'history', place: `${path} in revision ${revision}`, uses });
    }
  }
  return holders;
}

/** Texts that were equal stay equal, to each other and to their row, so that a change can still be undone. */
export async function renewerOfTexts(shop: Shop): Promise<(path: string, text: string | null) => string | null> {
  const successors = new Map<string, string>();
  for await (const page of pagesOf(shop, 'keys')) {
    for (const { path, before, after } of page) {
      if (before && after && before !== after) successors.set(`${path} ${before}`, after);
    }
  }
  return (path, text) => {
    if (text === null || !isOutdated(rewrapAt(shop, path, text))) return text;
    const renewed = rewrapAt(shop, path, successors.get(`${path} ${text}`) ?? text).text;
    successors.set(`${path} ${text}`, renewed);
    return renewed;
  };
}

/** In place. */
export async function rewriteHistory(shop: Shop): Promise<void> {
  const renew = await renewerOfTexts(shop);
  for await (const page of pagesOf(shop, '%')) {
    const updates = page.flatMap(({ id, path, before, after }) => {
      const data = { before: renew(path, before), after: renew(path, after) };
      return data.before === before && data.after === after ? [] : { where: { id }, data };
    });
    if (updates.length === 0) continue;
    await shop.db.transaction(async (tx) => {
      for (const update of updates) await tx.change.updateMany(update);
    });
  }
}
