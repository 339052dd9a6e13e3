import type { CheckupQuery } from '../../lib/checkup/index.ts';
import { addressOf } from '../ui/address.ts';

export function checkupHref({ accepted, rule, page = 1 }: CheckupQuery = {}): string {
  return addressOf('/checkup', { view: accepted ? 'accepted' : undefined, rule, page: page > 1 ? page : undefined });
}
