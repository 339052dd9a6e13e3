import type { Shop } from '../../config/index.ts';
import { historyHolders } from './history.ts';
import type { Holder } from './holder.ts';
import { rowHolders } from './rows.ts';
import { secondFactorHolders } from './second-factors.ts';
import { surroundingHolders } from './surroundings.ts';

/** Everything that the ring protects. History comes last: it is the longest part, and the least urgent. */
export async function survey(shop: Shop): Promise<Holder[]> {
  await shop.refresh();
  return [
    ...rowHolders(shop),
    ...(await surroundingHolders(shop)),
    ...(await secondFactorHolders(shop)),
    ...(await historyHolders(shop)),
  ];
}
