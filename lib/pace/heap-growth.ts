import { setFlagsFromString } from 'node:v8';

/**
 * By how many percent the heap may grow from one collection to the next. With memory to spare, V8 would let it grow
 * fourfold, and most of that would be garbage.
 */
const PERCENT = { serving: 50, importing: 20 };

export function limitHeapGrowth(activity: keyof typeof PERCENT): void {
  setFlagsFromString(`--heap-growing-percent=${PERCENT[activity]}`);
}
