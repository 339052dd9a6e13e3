export { baseUrl, hasCodeInPath, splitAtFolder, URL_TYPES, type UrlType } from './base-url.ts';
export { type ConfigurableRoute, matchFrontName } from './configurable-route.ts';
export { percentDecode } from './query.ts';
export { type ListedStore, type ShopConfig, type StoreName, withCode } from './shop-config.ts';
export { UrlBuilder, type UrlBuilderOptions } from './url-builder.ts';
export type { UrlParams } from './url-params.ts';
export { type AnyRequest, type NodeRequest, type Visit, visitOf } from './visit.ts';
