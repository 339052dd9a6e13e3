import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, onTestFinished, vi } from 'vitest';
import { createRole, createToken, type Level } from '../lib/access/index.ts';
import { type ConnectOptions, connect } from '../lib/client/index.ts';
import { createApi, createLog } from '../lib/http/index.ts';
import { admin, openTestShop, type TestShopOptions } from './shop.ts';
import { defaults, ENCRYPTED, field, group, options, section, YES_NO } from './xml.ts';

export const PHONE = 'desk/help/phone';
export const LINK = 'desk/help/link';
export const KEY = 'pay/card/key';
export const BASE_URL = 'web/unsecure/base_url';

const ROWS_MODEL =
  '<backend_model>Magento\\Config\\Model\\Config\\Backend\\Serialized\\ArraySerialized</backend_model>';

export const API_SHOP: TestShopOptions = {
  system: [
    section(
      'desk',
      group('help', [
        field('phone'),
        field('link'),
        field('open', { type: 'select', body: YES_NO }),
        field('seats', { body: '<validate>validate-digits</validate>' }),
        field('ways', { type: 'multiselect', body: options('mail', 'chat', 'call') }),
        field('shifts', { body: ROWS_MODEL }),
        field('sheet', { type: 'file', body: '<upload_dir>sheets</upload_dir>' }),
        field('banner', { body: '<config_path>legacy/banner/line</config_path>' }),
      ]),
    ),
    section('pay', group('card', [field('title'), field('key', { type: 'obscure', body: ENCRYPTED })])),
    section('web', group('unsecure', field('base_url'))),
  ],
  config: defaults({
    [PHONE]: '100',
    [LINK]: '{{unsecure_base_url}}help/',
    'desk/help/shifts/early/from': '6',
    'pay/card/title': 'Card',
    [BASE_URL]: 'http://example.com/',
  }),
};

export function eventually<Result>(check: () => Result | Promise<Result>) {
  return vi.waitFor(check, { timeout: 60_000, interval: 10 });
}

/** A client that closes with the test. */
export async function testClient(options: ConnectOptions) {
  const client = await connect({ onError() {}, timeout: 60_000, ...options });
  onTestFinished(() => client.close());
  return client;
}

interface TokenOptions {
  write?: boolean;
  reveal?: boolean;
  /** Sections by id, and websites or store views by code. */
  sections?: string[];
  scopes?: string[];
}

interface CallOptions {
  token?: string;
  method?: string;
  body?: unknown;
  headers?: Record<string, string>;
}

/** A test shop with its API on a loopback port, for the length of one test. */
export async function openTestApi(shopOptions: TestShopOptions = {}) {
  const testShop = await openTestShop({ ...API_SHOP, ...shopOptions });
  const { shop } = testShop;
  const logged: string[] = [];
  const log = createLog({ STORESCOPE_LOG_LEVEL: 'debug' }, { write: (line) => void logged.push(line) });
  const api = createApi(shop, log);
  const state = { isAway: false };
  const server = createServer((request, response) => {
    if (state.isAway) response.destroy();
    else if (!api.handle(request, response)) response.writeHead(404).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    api.close();
    server.close().closeAllConnections();
  });
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  let made = 0;
  async function newToken({ sections, scopes, ...rights }: TokenOptions = {}) {
    const name = `test ${++made}`;
    if (sections) {
      const grants = Object.fromEntries(sections.map((id): [string, Level] => [`Test_Shop::${id}`, 'write']));
      await createRole(shop, admin, { name, grants, scopes: scopes?.map(testShop.at) ?? null });
    }
    return createToken(shop, admin, { name, role: sections && name, ...rights });
  }
  const { token: fullToken } = await newToken({ write: true, reveal: true });

  function request(path: string, { token = fullToken, method, body, headers }: CallOptions = {}) {
    return fetch(`${url}${path.startsWith('/') ? '' : '/api/v1/'}${path}`, {
      method: method ?? (body === undefined ? 'GET' : 'PATCH'),
      body: typeof body === 'object' ? JSON.stringify(body) : (body as string | undefined),
      headers: { ...(token && { authorization: `Bearer ${token}` }), ...headers },
    });
  }

  /** A path without a leading slash lies under /api/v1/. With a body, the method is PATCH. */
  async function call(path: string, options?: CallOptions) {
    const response = await request(path, options);
    const text = await response.text();
    const isJson = response.headers.get('content-type')?.includes('json');
    return {
      status: response.status,
      headers: response.headers,
      text,
      json: isJson && text ? JSON.parse(text) : undefined,
    };
  }

  /** An open event stream, whose `events` grow as they come. */
  async function listen(options?: CallOptions) {
    const response = await request('events', options);
    expect(response.status).toBe(200);
    const stream = { events: [] as { id?: string; event?: string; data: Record<string, unknown> }[], hasEnded: false };
    let text = '';
    const collect = new WritableStream<string>({
      write(piece) {
        const blocks = (text + piece).split('\n\n');
        text = blocks.pop() ?? '';
        for (const block of blocks) {
          const { data, ...head } = Object.fromEntries(
            [...block.matchAll(/^(\w+): (.*)$/gm)].map(([, name, value]) => [name, value]),
          );
          if (data) stream.events.push({ ...head, data: JSON.parse(data) });
        }
      },
    });
    const end = () => Object.assign(stream, { hasEnded: true });
    response.body?.pipeThrough(new TextDecoderStream()).pipeTo(collect).then(end, end);
    return stream;
  }

  /** While away, the server drops every connection. */
  function setAway(isAway: boolean) {
    state.isAway = isAway;
    if (isAway) server.closeAllConnections();
  }

  return { ...testShop, api, url, token: fullToken, logged, newToken, request, call, listen, setAway };
}
