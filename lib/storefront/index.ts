/** What a storefront needs besides the client: which store view a request is for, and that view's URLs. */
export { type RequestScope, requestScopeOf, runModeOf, setRequestScope } from '../scope/index.ts';
export {
  type ConfigurableRoute,
  type ListedStore,
  type ShopConfig,
  type StoreName,
  UrlBuilder,
  type UrlBuilderOptions,
  type UrlParams,
  type UrlType,
} from '../urls/index.ts';
export { type CodeSource, chooseStore, type RunModeOptions, type StoreChoice } from './choose-store.ts';
export { type FetchRunModeOptions, withRunMode } from './fetch-middleware.ts';
export { type NodeRunModeOptions, runModeMiddleware } from './node-middleware.ts';
export type { RunMode } from './run-mode.ts';
export type { CookieOptions } from './store-cookie.ts';
