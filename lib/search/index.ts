export { findOverrides, type OverrideHit } from './find-overrides.ts';
export { type SearchEntry, type SearchIndex, searchIndex } from './search-index.ts';
