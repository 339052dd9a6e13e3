import { describe, expect, test } from 'vitest';
import { storefrontShop } from '../../test/storefront-shop.ts';
import { storeScope } from '../scope/index.ts';
import { type NodeRequest, UrlBuilder, type UrlBuilderOptions, type UrlParams, type UrlType } from './index.ts';

type Values = Record<string, string | null>;

const ROOTS = { 'web/unsecure/base_url': 'http://example.com/', 'web/secure/base_url': 'https://example.com/' };
const CODES = { 'web/url/use_store': '1' };

function builder(settings: Values = {}, options: UrlBuilderOptions = {}, oslo: Values = {}): UrlBuilder {
  const south = { 'web/unsecure/base_url': 'http://pt.example.com/loja/' };
  return new UrlBuilder(storefrontShop({ default: { ...ROOTS, ...settings }, south, oslo }), {
    store: 'oslo',
    ...options,
  });
}

const at = (url: string, init?: RequestInit): UrlBuilderOptions => ({ request: new Request(url, init) });

describe('a base URL', () => {
  test.each<[UrlType, Values, string]>([
    ['web', CODES, 'http://example.com/'],
    ['link', CODES, 'http://example.com/oslo/'],
    ['link', { ...CODES, 'web/seo/use_rewrites': '0' }, 'http://example.com/index.php/oslo/'],
    ['link', { ...CODES, 'general/single_store_mode/enabled': '1' }, 'http://example.com/'],
    ['direct_link', { ...CODES, 'web/unsecure/base_link_url': 'http://example.com/a//' }, 'http://example.com/a/'],
    ['media', { 'web/unsecure/base_media_url': '' }, 'http://example.com/media/'],
    ['static', {}, 'http://example.com/static/version42/'],
    ['static', { 'dev/static/sign': '0' }, 'http://example.com/static/'],
    ['web', { 'web/unsecure/base_url': '{{base_url}}' }, 'http://localhost/'],
  ])('of type %s with %j', (type, settings, expected) => {
    expect(builder(settings, { staticVersion: 42 }).baseUrl(type)).toBe(expected);
  });

  test('that is NULL at the store view comes from default', () => {
    const path = 'web/unsecure/base_media_url';
    expect(builder({ [path]: 'http://cdn.example.com/' }, {}, { [path]: null }).baseUrl('media')).toBe(
      'http://cdn.example.com/',
    );
  });

  test("is the request's address in a shop that sets none", () => {
    const urls = new UrlBuilder(storefrontShop(), { store: 1, ...at('https://example.org:8443/x') });
    expect(urls.url('cart')).toBe('https://example.org:8443/cart/');
  });

  test('of an unknown type or store is an error', () => {
    expect(() => builder().baseUrl('skin' as UrlType)).toThrow('"skin"');
    expect(() => builder({}, { store: 'lima' })).toThrow('"lima"');
  });
});

test.each<[string, UrlParams, string]>([
  ['', {}, '/'],
  ['wish/list', {}, '/wishes/list/'],
  ['constructor', { page: 2, none: null, empty: '' }, '/constructor/index/index/page/2/'],
  ['a/b/c/k/v/odd', { 'q/': "it's é" }, '/a/b/c/k/v/q%2F/it%27s%20%C3%A9/'],
  ['a/b/c', { k: 'x y', _escape_params: false }, '/a/b/c/k/x y/'],
  [
    'a',
    { _query: { z: 'x y', gone: null, f: { size: [1, 2] } } },
    '/a/?f%5Bsize%5D%5B0%5D=1&f%5Bsize%5D%5B1%5D=2&z=x+y',
  ],
  ['a', { _query: '?z=1&a=2', _escape: true, _fragment: 'to p\ud800' }, '/a/?z=1&amp;a=2#to%20p%EF%BF%BD'],
  ['a', { _direct: 'sale.html?x=1', _query: { y: true } }, '/sale.html?x=1&y=1'],
  ['*/*/edit', {}, '/shelf/book/edit/'],
  [
    '*/*/*',
    { _current: true, lang: null, _query: { page: 3 } },
    '/shelf/book/view/id/9/?page=3&tag%5B%5D=a&tag%5B%5D=b',
  ],
  ['*/*/*', { _current: ['lang'] }, '/shelf/book/view/lang/nb/'],
  ['a', { _scope: storeScope(2), _scope_to_url: true }, '/a/?___store=bergen'],
])('the route "%s" with %j', (route, params, expected) => {
  const request = at('http://example.com/shelf/book/view/id/9/lang/nb?tag[]=a&page=1&tag[]=b');
  expect(builder({}, { ...request, frontNames: { wish: 'wishes' } }).url(route, params)).toBe(
    `http://example.com${expected}`,
  );
});

test('an absolute URL comes back as it is', () => {
  expect(builder().url('https://example.org/x', { id: 1 })).toBe('https://example.org/x');
});

test.each<{ from: string; uses: string; route?: string; params: UrlParams; gives: string }>([
  { from: 'https', uses: '0', params: {}, gives: 'https' },
  { from: 'https', uses: '1', params: { _secure: false }, gives: 'http' },
  { from: 'http', uses: '0', params: { _forced_secure: true }, gives: 'https' },
  { from: 'http', uses: '0', params: { _secure: true }, gives: 'http' },
  { from: 'http', uses: '1', params: { _secure: true }, gives: 'https' },
  { from: 'http', uses: '1', params: {}, gives: 'http' },
  { from: 'http', uses: '1', route: 'checkout/cart', params: {}, gives: 'https' },
  { from: 'http', uses: '1', params: { _type: 'static' }, gives: 'http' },
  { from: 'http', uses: '1', params: { _type: 'media' }, gives: 'https' },
])('from $from, with secure URLs $uses, $route $params is $gives', ({ from, uses, route, params, gives }) => {
  const urls = builder({ 'web/secure/use_in_frontend': uses }, at(`${from}://example.com/`));
  expect(new URL(urls.url(route, params)).protocol).toBe(`${gives}:`);
});

describe('the current URL', () => {
  test.each<[NodeRequest, Values, string]>([
    [{ url: '/a?b=1', headers: { host: 'example.com:80' } }, {}, 'http://example.com/a?b=1'],
    [{ url: '/', headers: { host: 'example.com' }, socket: { encrypted: true } }, {}, 'https://example.com/'],
    [{ url: '/', headers: { host: 'example.com:443' } }, {}, 'https://example.com/'],
    [{ url: '/', headers: { host: 'example.com', 'x-forwarded-proto': 'https' } }, {}, 'https://example.com/'],
    [
      { url: '/', headers: { host: 'example.com', 'x-tls': 'https' } },
      { 'web/secure/offloader_header': 'HTTP_X_TLS' },
      'https://example.com/',
    ],
    [{ url: '//example.org/', headers: { host: 'example.com' } }, {}, 'http://example.com//example.org/'],
    [{ url: '/b', originalUrl: '/a', headers: { host: 'no host/"' } }, {}, 'http://localhost/a'],
  ])('of %j', (request, settings, expected) => {
    const urls = builder(settings, { request });
    expect([urls.currentUrl(), urls.isSecure]).toEqual([expected, expected.startsWith('https')]);
  });

  test('in another store keeps the page and the query', () => {
    expect(builder(CODES, at('http://example.com/oslo/tents?p=2&___store=oslo')).currentUrlIn('porto')).toBe(
      'http://pt.example.com/loja/porto/tents?___from_store=oslo&p=2',
    );
    const porto = builder({}, { ...at('http://pt.example.com/loja/tents'), store: 'porto' });
    expect(porto.currentUrlIn('bergen', { fromStore: false })).toBe('http://example.com/tents?___store=bergen');
  });

  test('on another host is sent to the base URL, unless it is a POST', () => {
    const redirect = (url: string, method = 'GET'): unknown =>
      builder({ 'web/url/redirect_to_base': '301' }, at(url, { method })).redirectToBase();
    expect(redirect('http://www.example.com/a?b')).toEqual({ status: 301, location: 'http://example.com/a?b' });
    expect([redirect('http://example.com/a'), redirect('http://www.example.com/a', 'POST')]).toEqual([
      undefined,
      undefined,
    ]);
  });
});
