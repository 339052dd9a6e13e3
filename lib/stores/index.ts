export { addGroup, addView, addWebsite } from './add-store.ts';
export { LEVEL_NAMES, type Level } from './levels.ts';
export { isUntouched, withSampleStores } from './sample-stores.ts';
export { settle } from './settle.ts';
export { diffStores, type StoreChange, scopeOfChange } from './store-changes.ts';
export { applyEdit, type StoreEdit } from './store-edit.ts';
export { readStores, writeStores } from './store-tables.ts';
export {
  type ScopeName,
  type StoreGroup,
  type Stores,
  StoreTree,
  type StoreView,
  type Website,
} from './store-tree.ts';
export { type StoresUndone, undoStoreChanges } from './undo-store-changes.ts';
export type { StoreUpdate } from './update-store.ts';
