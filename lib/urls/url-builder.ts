import { isSetFlag } from '../rules/index.ts';
import { requestScopeOf } from '../scope/index.ts';
import { baseUrl, hasCodeInPath, splitAtFolder, type UrlType, urlSetting } from './base-url.ts';
import { type ConfigurableRoute, frontNameAt } from './configurable-route.ts';
import { encodeQuery, percentEncode, queryOf, sortedPairs } from './query.ts';
import { parseRoute, routePath } from './route-path.ts';
import { type ListedStore, type ShopConfig, type StoreName, storeNamed } from './shop-config.ts';
import { pathParamsOf, type UrlParams } from './url-params.ts';
import { type AnyRequest, type Visit, visitOf } from './visit.ts';

export interface UrlBuilderOptions {
  /** The request being answered. After the run-mode middleware it names the store view too. */
  readonly request?: AnyRequest;
  readonly store?: StoreName;
  /** Front names by route name, as in `routes.xml`. */
  readonly frontNames?: Readonly<Record<string, string>>;
  /** Links that start with one of these are secure even from a request that is not. */
  readonly securePaths?: readonly string[];
  readonly staticVersion?: string | number;
}

const SECURE_PATHS = ['/checkout', '/customer/'];

/** URLs for one store view and, if there is one, one request. Settings are read anew for each URL. */
export class UrlBuilder {
  readonly store: ListedStore;
  readonly #config: ShopConfig;
  readonly #options: UrlBuilderOptions;
  readonly #visit: Visit | undefined;

  constructor(config: ShopConfig, options: UrlBuilderOptions) {
    const { request, store = request && requestScopeOf(request)?.store } = options;
    if (store === undefined) throw new TypeError('Give a store view, or a request that has passed the run mode.');
    this.store = storeNamed(config, store);
    this.#config = config;
    this.#options = options;
    this.#visit = request && visitOf(config, request);
  }

  /** Whether the request is secure, or came to the port of a secure base URL that the store uses. */
  get isSecure(): boolean {
    if (!this.#visit || this.#visit.isSecure) return Boolean(this.#visit);
    const secureBase = this.#base(this.store, 'web', true);
    if (!this.#usesSecure(this.store) || !secureBase.startsWith('https:') || !URL.canParse(secureBase)) return false;
    return (new URL(secureBase).port || '443') === (this.#visit.url.port || '80');
  }

  baseUrl(type: UrlType = 'link', { secure = this.isSecure }: { secure?: boolean } = {}): string {
    return this.#base(this.store, type, secure);
  }

  /** `route` is `name/controller/action/key/value…`, where `*` stands for the request's own part. */
  url(route = '', params: UrlParams = {}): string {
    if (/^[a-z][a-z\d+.-]*:\/\//i.test(route)) return route;
    const store = params._scope === undefined ? this.store : storeNamed(this.#config, params._scope);
    const path =
      params._direct ?? (params._use_rewrite ? this.#friendlyPath() : undefined) ?? this.#path(route, params);
    const base = this.#base(store, params._type ?? 'link', this.#isSecureFor(store, path, params));
    const query = this.#query(store, params).join(params._escape ? '&amp;' : '&');
    const fragment = params._fragment ? `#${percentEncode(params._fragment)}` : '';
    return `${base}${path}${query && (path.includes('?') ? '&' : '?')}${query}${fragment}`;
  }

  /** A path that is no route, such as a friendly URL or a file. */
  directUrl(path: string, params: UrlParams = {}): string {
    return this.url('', { ...params, _direct: path.replace(/^\/+/, '') });
  }

  /** A configurable route under the store's own word, or under the fixed one if it has none. */
  frontNameUrl(route: ConfigurableRoute, params: UrlParams = {}): string {
    const word = frontNameAt(this.#config, storeNamed(this.#config, params._scope ?? this.store), route);
    return this.directUrl(word.map(percentEncode).join('/') || route.route, params);
  }

  currentUrl(): string {
    return this.#request().url.href;
  }

  /** This page in another store view: the link of a store switcher. */
  currentUrlIn(name: StoreName, { fromStore = true }: { fromStore?: boolean } = {}): string {
    const { url } = this.#request();
    const store = storeNamed(this.#config, name);
    const switching = encodeQuery({
      ___store: hasCodeInPath(this.#config, store) ? null : store.code,
      ___from_store: fromStore ? this.store.code : null,
    });
    const query = sortedPairs(queryOf(url), switching).join('&');
    return `${this.#base(store, 'link', this.isSecure)}${this.#pathInStore(url.pathname)}${query && '?'}${query}`;
  }

  /** Where `web/url/redirect_to_base` sends a request that came by another address than the store's. */
  redirectToBase(): { status: 301 | 302; location: string } | undefined {
    const { method, url } = this.#request();
    const setting = urlSetting(this.#config, this.store, 'web/url/redirect_to_base');
    const web = this.baseUrl('web');
    if (!isSetFlag(setting) || method === 'POST' || !URL.canParse(web)) return undefined;
    const { protocol, hostname, pathname } = new URL(web);
    const isSameScheme = protocol === (this.isSecure ? 'https:' : 'http:');
    if (isSameScheme && hostname === url.hostname && `${url.pathname}/`.includes(pathname)) return undefined;
    const location = `${this.baseUrl('link')}${this.#pathInStore(url.pathname)}${url.search}`;
    return location === url.href ? undefined : { status: setting === '301' ? 301 : 302, location };
  }

  #request(): Visit {
    if (!this.#visit) throw new TypeError('This URL builder was made without a request, so it has no current URL.');
    return this.#visit;
  }

  #base(store: ListedStore, type: UrlType, secure: boolean): string {
    const { staticVersion } = this.#options;
    return baseUrl(this.#config, store, { type, secure, staticVersion, origin: this.#visit?.url.origin });
  }

  #usesSecure(store: ListedStore): boolean {
    return isSetFlag(urlSetting(this.#config, store, 'web/secure/use_in_frontend') ?? '1');
  }

  #isSecureFor(store: ListedStore, path: string, { _forced_secure, _secure, _type = 'link' }: UrlParams): boolean {
    if (_forced_secure !== undefined) return _forced_secure;
    if (this.#visit?.isSecure) return _secure ?? true;
    if (!this.#usesSecure(store)) return false;
    if (_secure !== undefined) return _secure;
    if (_type !== 'link') return _type !== 'static';
    return (this.#options.securePaths ?? SECURE_PATHS).some((prefix) => `/${path}`.startsWith(prefix));
  }

  #pathInStore(pathname: string): string {
    const { rest } = splitAtFolder(this.#config, this.store, { pathname, secure: this.isSecure });
    const code = `${this.store.code}/`.toLowerCase();
    const hasCode = hasCodeInPath(this.#config, this.store) && `${rest}/`.toLowerCase().startsWith(code);
    return hasCode ? rest.slice(code.length) : rest;
  }

  #friendlyPath(): string | undefined {
    if (!this.#visit) return undefined;
    const asked = this.#pathInStore(this.#visit.url.pathname);
    return asked === this.#pathInStore(this.#visit.routedPath) ? undefined : asked;
  }

  #path(text: string, params: UrlParams): string {
    const { frontNames = {} } = this.#options;
    const route = parseRoute(text);
    const current = parseRoute(this.#visit ? this.#pathInStore(this.#visit.routedPath) : '');
    const parts = route.parts.map((part, at) => {
      if (part === '*') return current.parts[at] ?? 'index';
      return (at === 0 && Object.hasOwn(frontNames, part) && frontNames[part]) || part;
    });
    const { _current = false } = params;
    const carried = [...current.params].filter(([key]) =>
      typeof _current === 'boolean' ? _current : _current.includes(key),
    );
    const all = new Map([...carried, ...route.params, ...pathParamsOf(params)]);
    return routePath({ parts, params: all }, { encode: params._escape_params !== false });
  }

  #query(store: ListedStore, { _query = {}, _current, _scope_to_url }: UrlParams): string[] {
    const carried = _current === true && this.#visit ? [queryOf(this.#visit.url)] : [];
    const needsCode = _scope_to_url && !hasCodeInPath(this.#config, store) && this.#config.stores.views.length > 1;
    const code = encodeQuery(needsCode ? { ___store: store.code } : {});
    if (typeof _query !== 'string') return sortedPairs(...carried, code, encodeQuery(_query));
    return [...sortedPairs(...carried, code), ..._query.replace(/^\?/, '').split(/&amp;|&/)].filter(Boolean);
  }
}
