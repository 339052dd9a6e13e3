export type { Client, Scope } from './client.ts';
export { type ConnectOptions, connect, fromSnapshot } from './connect.ts';
export { RefusedError } from './event-stream.ts';
export type { SavedSnapshot, StoreGroup, StoreView, Website } from './protocol.ts';
export type { Change, Stores } from './replica.ts';
export type { ScopeReader } from './scope-reader.ts';
