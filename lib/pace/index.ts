export { limitHeapGrowth } from './heap-growth.ts';
export { encoded } from './long-text.ts';
export { type Line, oneAtATime } from './one-at-a-time.ts';
export { atOnce, inSlices, type Pace, startPace, takeTurn, those, type Work } from './pace.ts';
export { SharedWork } from './shared-work.ts';
