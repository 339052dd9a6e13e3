import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, onTestFinished, test, vi } from 'vitest';
import { storefrontShop } from '../../test/storefront-shop.ts';
import { groupScope, websiteScope } from '../scope/index.ts';
import { chooseStore, type RunModeOptions, runModeMiddleware, runModeOf, UrlBuilder, withRunMode } from './index.ts';

const journal = { setting: 'journal/route/name', route: 'journal' };
const NORTH = { type: 'website', code: 'north' };
const shop = storefrontShop({
  default: { 'web/url/use_store': '1', 'web/unsecure/base_url': 'http://example.com/' },
  bergen: { 'journal/route/name': 'på-tur' },
  outlet: { 'web/unsecure/base_url': 'http://example.com/sale/' },
  south: { 'web/unsecure/base_url': 'http://pt.example.com/' },
});

interface Row {
  readonly rule: string;
  readonly url?: string;
  readonly cookie?: string;
  readonly options?: RunModeOptions<Request>;
  readonly store: string;
  readonly path?: string;
  readonly denied?: true;
  /** The empty code deletes the cookie. */
  readonly sets?: string;
}

test.each<Row>([
  { rule: "no run mode is the default website's view", store: 'oslo' },
  { rule: 'no run mode allows any active view', url: '/?___store=porto', store: 'porto', sets: 'porto' },
  {
    rule: 'a view as run mode is only the default',
    url: '/porto',
    options: { runMode: { code: 'bergen' } },
    store: 'porto',
  },
  { rule: "a website runs its default group's default", options: { runMode: websiteScope(2) }, store: 'porto' },
  { rule: 'a group may be named by its id', options: { runMode: { type: 'group', code: '3' } }, store: 'outlet' },
  {
    rule: 'a group fences its views in',
    url: '/?___store=outlet',
    options: { runMode: groupScope(1) },
    store: 'oslo',
    denied: true,
  },
  {
    rule: 'a denial deletes the cookie',
    url: '/?___store=porto',
    cookie: 'bergen',
    options: { runMode: NORTH },
    store: 'oslo',
    denied: true,
    sets: '',
  },
  { rule: 'a disabled view is denied', url: '/?___store=narvik', store: 'oslo', denied: true },
  {
    rule: 'a fall-back tries no further source',
    url: '/?___store=lima',
    cookie: 'bergen',
    options: { outside: 'fall-back' },
    store: 'oslo',
  },
  {
    rule: 'a fall-back deletes a stale cookie',
    cookie: 'lima',
    options: { outside: 'fall-back' },
    store: 'oslo',
    sets: '',
  },
  { rule: 'a malformed code is no code', url: '/?___store=1%0d%0a', cookie: 'bergen', store: 'bergen' },
  { rule: 'a switch replaces the cookie', url: '/?___store=PORTO', cookie: 'bergen', store: 'porto', sets: 'porto' },
  { rule: 'a switch to the default deletes it', url: '/?___store=oslo', cookie: 'bergen', store: 'oslo', sets: '' },
  { rule: 'the path wins and loses its code', url: '/bergen/cart/?___store=porto', store: 'bergen', path: '/cart/' },
  {
    rule: "the script's name goes with it",
    url: '/index.php/bergen//example.org',
    store: 'bergen',
    path: '/example.org',
  },
  { rule: "a disabled view's code is a page", url: '/narvik/cart', store: 'oslo', path: '/narvik/cart' },
  {
    rule: 'a listed host has its run mode',
    url: 'http://PT.example.com:81/',
    options: { hosts: { 'pt.example.com': websiteScope(2) } },
    store: 'porto',
  },
  {
    rule: 'any other host has the general one',
    url: 'http://constructor/',
    options: { hosts: {}, runMode: () => ({ code: 'bergen' }) },
    store: 'bergen',
  },
  {
    rule: 'the longest base URL wins',
    url: '/sale/outlet/cart',
    options: { hosts: 'base-urls' },
    store: 'outlet',
    path: '/sale/cart',
  },
  {
    rule: 'a shared base URL goes to the default view',
    options: { hosts: 'base-urls', runMode: { code: 'porto' } },
    store: 'oslo',
  },
  {
    rule: 'a source of your own sets no cookie',
    url: '/?___store=porto',
    options: { sources: [async () => 'bergen', 'query', 'cookie'] },
    store: 'bergen',
  },
  {
    rule: 'and is held to the run mode',
    options: { runMode: NORTH, sources: [() => 'porto'] },
    store: 'oslo',
    denied: true,
  },
  {
    rule: "a store's own word is forwarded",
    url: '/bergen/på-tur/',
    options: { routes: [journal] },
    store: 'bergen',
    path: '/journal',
  },
  {
    rule: 'but not in another store',
    url: '/på-tur',
    options: { routes: [journal] },
    store: 'oslo',
    path: '/p%C3%A5-tur',
  },
  {
    rule: 'longer paths follow on request',
    url: '/bergen/på-tur/day-1',
    options: { routes: [{ ...journal, subpaths: true }] },
    store: 'bergen',
    path: '/journal/day-1',
  },
])('$rule', async ({ url = '/', cookie, options, store, path = '/', denied = false, sets }) => {
  const headers = cookie ? { cookie: `my_store=x; store=${cookie}` } : undefined;
  const choice = await chooseStore(shop, new Request(new URL(url, 'http://example.com'), { headers }), options);
  const set = /^store=(\w*);/.exec(new Map(choice.headers).get('set-cookie') ?? '')?.[1];
  expect([choice.store.code, choice.path, choice.isDenied, set]).toEqual([store, path, denied, sets]);
});

test('the environment gives the run mode', async () => {
  vi.stubEnv('MAGE_RUN_TYPE', 'website').stubEnv('MAGE_RUN_CODE', 'south');
  onTestFinished(() => void vi.unstubAllEnvs());
  expect((await chooseStore(shop, new Request('http://example.com/'))).store.code).toBe('porto');
});

test.each([
  [{ code: 'lima' }, 'does not exist'],
  [{ code: 'narvik' }, 'is disabled'],
  [{ type: 'site', code: 'north' }, '"site"'],
])('the run mode %j is an error', async (runMode, message) => {
  await expect(chooseStore(shop, new Request('http://example.com/'), { runMode })).rejects.toThrow(message);
});

test('a Fetch-style handler gets the routed request with its body, and its frozen reply gets the cookie', async () => {
  const handle = withRunMode(
    shop,
    async (request) => {
      const urls = new UrlBuilder(shop, { request });
      expect([request.url, await request.text(), runModeOf(request)]).toEqual([
        'https://example.com/journal?___store=bergen',
        'note',
        websiteScope(1),
      ]);
      expect(urls.url('*/*', { _use_rewrite: true })).toBe(urls.frontNameUrl(journal));
      return Response.redirect(urls.frontNameUrl(journal));
    },
    { runMode: NORTH, routes: [journal] },
  );
  const { headers } = await handle(
    new Request('https://example.com/på-tur?___store=bergen', { method: 'POST', body: 'note' }),
  );
  expect(headers.get('location')).toBe('http://example.com/bergen/p%C3%A5-tur');
  expect(headers.get('set-cookie')).toBe('store=bergen; Path=/; Max-Age=31536000; SameSite=Lax; HttpOnly; Secure');
  expect((await handle(new Request('https://example.com/porto'))).status).toBe(401);
});

test('a Node server runs the application only for an allowed store', async () => {
  const runMode = runModeMiddleware(shop, {
    runMode: ({ headers }) => (headers['x-broken'] ? { code: 'lima' } : NORTH),
  });
  const server = createServer((request, response) =>
    runMode(request, response, (error) => {
      if (error) response.writeHead(500).end();
      else response.end(`${new UrlBuilder(shop, { request }).store.code} ${request.url}`);
    }),
  ).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  expect(await (await fetch(`${origin}/bergen/cart?a=1`)).text()).toBe('bergen /cart?a=1');
  const denied = await fetch(origin, { headers: { cookie: 'store=porto' } });
  expect([denied.status, denied.headers.get('set-cookie')]).toEqual([401, expect.stringContaining('Max-Age=0')]);
  expect((await fetch(origin, { headers: { 'x-broken': '1' } })).status).toBe(500);
});
