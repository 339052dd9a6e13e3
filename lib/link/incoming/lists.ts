import { isDeepStrictEqual } from 'node:util';
import { MAGENTO } from '../../access/index.ts';
import { type Shop, withWriteLock } from '../../config/index.ts';
import type { Lease } from '../../jobs/index.ts';
import { readLists } from '../../magento/index.ts';
import type { Reach } from '../reach.ts';

/** Reads the shop's own lists, and keeps them if they have changed. */
export async function takeInLists(shop: Shop, reach: Reach, lease?: Lease): Promise<void> {
  const lists = await reach.use((magento, { version }) => readLists(magento, version));
  if (isDeepStrictEqual(lists, shop.snapshot.lists)) return;
  await withWriteLock(shop, async ({ tx, record }) => {
    await lease?.confirm(tx);
    await record(MAGENTO, { kind: 'link', writes: [], lists, isFromShop: true });
  });
}
