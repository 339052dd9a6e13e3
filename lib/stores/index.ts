export { type ScopeName, type StoreGroup, type Stores, StoreTree, type StoreView, type Website } from './store-tree.ts';
