import fc from 'fast-check';
import { expect, test } from 'vitest';
import { KEY, LINK, openTestApi, PHONE } from '../../../test/api.ts';
import { MAX_BODY_BYTES } from '../read-request.ts';

test('a value comes with its origin, and follows a save at once', async () => {
  const { call, set, shop } = await openTestApi();
  const system = { scope: 'default', code: null, source: 'system' };
  for (const _ of ['made', 'cached'])
    expect((await call(`config/${PHONE}?store=oslo`)).json).toMatchObject({ value: '100', origin: system });

  await set(PHONE, '200', 'north');
  expect((await call(`config/${PHONE}?store=oslo`)).json).toEqual({
    path: PHONE,
    value: '200',
    origin: { scope: 'websites', code: 'north', source: 'database' },
    revision: shop.snapshot.revision,
  });
  expect((await call(`config/${encodeURIComponent(PHONE)}?store=porto`)).json.value).toBe('100');
  expect((await call('config/desk/help/banner')).json).toMatchObject({
    path: 'legacy/banner/line',
    value: null,
    origin: null,
  });

  const { stores } = (await call(`across-stores/${PHONE}`)).json;
  expect(Object.fromEntries(stores.map(({ code, value }: Record<string, string>) => [code, value]))).toEqual({
    default: '100',
    oslo: '200',
    bergen: '200',
    porto: '100',
  });
});

test('a list of values has an ETag that holds until something changes', async () => {
  const { call, set } = await openTestApi();
  const { json, headers } = await call('config?prefix=desk/help&website=north');
  expect(json.values).toMatchObject({ [PHONE]: '100', [LINK]: 'http://example.com/help/' });
  expect(json.values).not.toHaveProperty(['pay/card/title']);

  const again = () =>
    call('config?prefix=desk/help&website=north', {
      headers: { 'if-none-match': `"other", W/${headers.get('etag')}` },
    });
  expect(await again()).toMatchObject({ status: 304, text: '' });
  await set(PHONE, '200');
  expect((await again()).status).toBe(200);
});

test('a secret is masked unless it is asked for by a token with the right, and is never logged', async () => {
  const { call, newToken, logged, token: full } = await openTestApi();
  const { token } = await newToken();
  await call('config', { body: { set: { [KEY]: 'hush-hush' } } });
  await call('config', { body: `{"set": {"${KEY}": hush-hush}}` });

  for (const route of [`config/${KEY}`, 'config', `across-stores/${KEY}`, 'snapshot']) {
    expect((await call(`${route}?reveal=true`)).text).toContain('"hush-hush"');
    expect((await call(route)).text).toContain('"******"');
    expect((await call(`${route}?reveal=true`, { token })).status).toBe(403);
  }
  expect((await call('events?reveal=true', { token })).status).toBe(403);
  expect((await call('history')).text).not.toContain('hush');
  expect(logged.map((line) => JSON.parse(line))).toContainEqual(
    expect.objectContaining({ route: 'saveValues', status: 200 }),
  );
  expect(logged.join()).not.toMatch(new RegExp(`hush|${token}|${full}`));
});

test('a change set lands whole, with its note', async () => {
  const { call, set, rows } = await openTestApi();
  await set(LINK, 'x', 'oslo');
  const values = { [PHONE]: null, 'desk/help/open': true, 'desk/help/seats': 4, 'desk/help/ways': ['mail', 'call'] };
  const { json } = await call('config?store=oslo', { body: { set: values, unset: [LINK], note: 'Winter' } });

  expect(await rows()).toEqual({
    [`oslo ${PHONE}`]: null,
    'oslo desk/help/open': '1',
    'oslo desk/help/seats': '4',
    'oslo desk/help/ways': 'mail,call',
  });
  expect((await call('history?limit=1')).json).toMatchObject([
    { revision: json.revision, note: 'Winter', changeCount: 5 },
  ]);
});

test('what is refused changes nothing, and says why', async () => {
  const { call, set, rows, shop } = await openTestApi({ env: { CONFIG__DEFAULT__PAY__CARD__TITLE: 'Fixed' } });
  const baseRevision = shop.snapshot.revision;
  await set(PHONE, 'theirs');

  const cases: [string, unknown, number, string][] = [
    ['config', { set: { [LINK]: 'fine', 'desk/help/seats': 'many' } }, 422, '"path":"desk/help/seats"'],
    ['config', { set: { 'pay/card/title': 'x' } }, 422, 'CONFIG__DEFAULT__PAY__CARD__TITLE'],
    ['config', { set: { [PHONE]: 'mine' }, baseRevision }, 409, PHONE],
    ['config', { set: { [PHONE]: { a: 1 } } }, 422, `"path":"${PHONE}"`],
    ['config', { set: { constructor: 'x' } }, 422, 'constructor'],
    ['config', '{"set": {"__proto__": "x"}}', 422, '__proto__'],
    ['config', { sets: {} }, 422, 'sets'],
    ['config', { unset: Array(10_001).fill(PHONE) }, 422, '10000'],
    ['config', '{"set":', 400, 'not JSON'],
    ['config', `${'['.repeat(100_000)}${']'.repeat(100_000)}`, 400, 'nested'],
    ['config', ' '.repeat(MAX_BODY_BYTES + 1), 413, 'at most'],
    ['config?stores=oslo', { set: { [PHONE]: 'x' } }, 400, 'stores'],
    ['config?store=lima', { set: { [PHONE]: 'x' } }, 404, 'lima'],
    ['config/desk/help/nothing', undefined, 404, 'desk/help/nothing'],
    ['config/__proto__', undefined, 404, '__proto__'],
    ['config/%E0%A4%A', undefined, 400, 'escape'],
    ['config?store=oslo&store=porto', undefined, 400, 'more than once'],
    ['history?limit=1001', undefined, 400, 'limit'],
    ['stores', {}, 405, 'GET'],
    ['nothing', undefined, 404, 'no such route'],
  ];
  for (const [path, body, status, says] of cases) {
    const reply = await call(path, { body });
    expect([path, reply.status, reply.json.status, reply.text]).toEqual([
      path,
      status,
      status,
      expect.stringContaining(says),
    ]);
    expect(reply.headers.get('content-type')).toBe('application/problem+json');
  }
  expect(await rows()).toEqual({ [`default ${PHONE}`]: 'theirs' });
});

test('no URL and no body makes the server fail', async () => {
  const { call } = await openTestApi();
  const route = fc.constantFrom(
    'config/',
    'config?prefix=',
    'across-stores/',
    'files/',
    'history?path=',
    'history?actor=',
    'config?store=',
  );
  const text = fc.string({
    unit: fc.constantFrom('/', '%', '%00', '%ff', '%27', '&', '=', 'desk', 'help', '__proto__', '..', 'é'),
  });
  const change = fc.record(
    {
      set: fc.dictionary(fc.constantFrom(PHONE, KEY, 'desk/help/shifts', 'a\0b'), fc.jsonValue()),
      note: fc.jsonValue(),
    },
    { requiredKeys: [] },
  );
  const property = fc.asyncProperty(route, text, change, async (start, rest, body) => {
    expect((await call(`${start}${rest}`)).status).toBeLessThan(500);
    expect((await call('config', { body })).status).toBeLessThan(500);
  });
  await fc.assert(property, { seed: 7, numRuns: 80 });
});

test('a read-only token is refused even a save of nothing', async () => {
  const { call, newToken } = await openTestApi();
  expect((await call('config', { ...(await newToken()), body: {} })).status).toBe(403);
});
