import { storeScope } from '../scope/index.ts';
import { percentDecode } from './query.ts';
import type { ListedStore, ShopConfig } from './shop-config.ts';

/** A fixed route that each store view may also offer under a word of its own. */
export interface ConfigurableRoute {
  /** The path of the setting that holds the word. */
  readonly setting: string;
  /** The fixed route, such as `journal`. */
  readonly route: string;
  /** Also forward longer paths, `carnet/first-post` to `journal/first-post`. */
  readonly subpaths?: boolean;
}

function segmentsOf(path: string): string[] {
  return path.split('/').filter((segment) => segment !== '');
}

/** The segments of a store's word for a route; none when it has no word. */
export function frontNameAt(config: ShopConfig, store: ListedStore, { setting }: ConfigurableRoute): string[] {
  return segmentsOf(config.get(setting, storeScope(store.id)) ?? '');
}

/** The path to forward to, when `path` is the store's word for the route. */
export function matchFrontName(
  config: ShopConfig,
  store: ListedStore,
  route: ConfigurableRoute,
  path: string,
): string | undefined {
  const [word, segments] = [frontNameAt(config, store, route), segmentsOf(path)];
  const rest = segments.slice(word.length);
  const matches = word.length > 0 && word.every((part, at) => part === percentDecode(segments[at] ?? ''));
  return matches && (route.subpaths || rest.length === 0) ? [...segmentsOf(route.route), ...rest].join('/') : undefined;
}
