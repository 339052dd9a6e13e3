import { expect, test } from 'vitest';
import { openTestApi, PHONE } from '../../../test/api.ts';
import { admin } from '../../../test/shop.ts';
import { revokeToken } from '../../access/index.ts';
import { routes } from '../index.ts';

type Statuses = [none: number, revoked: number, readOnly: number, otherSection: number, otherWebsite: number];

const OPEN: Statuses = [200, 200, 200, 200, 200];
/** These answer any good token, with as much as it may see. */
const FILTERED: Statuses = [401, 401, 200, 200, 200];
const atOslo = { context: { store: 'oslo' } };

/** Each request is about the section `desk` at `oslo`. */
const ROWS: Record<string, { url: string; body?: object; statuses: Statuses }> = {
  readValue: { url: `config/${PHONE}?store=oslo`, statuses: [401, 401, 200, 403, 403] },
  readValues: { url: 'config?store=oslo', statuses: [401, 401, 200, 200, 403] },
  readAcrossStores: { url: `across-stores/${PHONE}`, statuses: [401, 401, 200, 403, 200] },
  saveValues: { url: 'config?store=oslo', body: { set: { [PHONE]: 'changed' } }, statuses: [401, 401, 403, 403, 403] },
  listStores: { url: 'stores', statuses: FILTERED },
  readSchema: { url: 'schema', statuses: FILTERED },
  listHistory: { url: 'history', statuses: FILTERED },
  readFile: { url: 'files/desk/help/sheet?store=oslo', statuses: [401, 401, 200, 403, 403] },
  readSnapshot: { url: 'snapshot', statuses: FILTERED },
  followEvents: { url: 'events', statuses: FILTERED },
  evaluateFlag: { url: `/ofrep/v1/evaluate/flags/${PHONE}`, body: atOslo, statuses: [401, 401, 200, 403, 403] },
  evaluateFlags: { url: '/ofrep/v1/evaluate/flags', body: atOslo, statuses: [401, 401, 200, 200, 403] },
  describeApi: { url: 'openapi.json', statuses: OPEN },
  checkHealth: { url: '/healthz', statuses: OPEN },
  checkReadiness: { url: '/readyz', statuses: OPEN },
  readMetrics: { url: '/metrics', statuses: FILTERED },
};

test('every route holds each token to its rights, and answers in the shape that it declares', async () => {
  const { shop, set, newToken, request, call } = await openTestApi();
  await set(PHONE, 'private-line', 'oslo');
  await shop.db.files.put('sheets/terms.txt', Buffer.from('private-line'));
  await set('desk/help/sheet', 'terms.txt', 'oslo');
  const revoked = await newToken({ write: true });
  await call(`config/${PHONE}?store=oslo`, revoked);
  await revokeToken(shop, admin, revoked.id);
  const tokens = [
    { token: '' },
    revoked,
    await newToken(),
    await newToken({ write: true, sections: ['pay'] }),
    await newToken({ write: true, sections: ['desk'], scopes: ['south'] }),
  ];

  expect(Object.keys(ROWS)).toEqual(routes.map(({ name }) => name));
  for (const { name, method, reply, replyType } of routes) {
    const { url = '', body, statuses } = ROWS[name] ?? {};
    const seen = [];
    for (const [at, { token }] of tokens.entries()) {
      const response = await request(url, { token, method, body });
      seen.push(response.status);
      const text = name === 'followEvents' ? String(await response.body?.cancel()) : await response.text();
      if (response.ok && !replyType) reply.parse(JSON.parse(text));
      if (at !== 2) expect(text).not.toContain('private-line');
      if (at === 3 && response.ok) expect(text).not.toContain('desk');
      if (at === 4 && response.ok) expect(text).not.toMatch(/oslo|north/);
    }
    expect([name, seen]).toEqual([name, statuses]);
  }
});

test('the OpenAPI document has every route, with the shapes that check its requests', async () => {
  const { paths } = (await (await openTestApi()).call('openapi.json', { token: '' })).json;
  for (const { url, method, name } of routes) expect(paths[url][method.toLowerCase()].operationId).toBe(name);
  const { parameters, requestBody } = paths['/api/v1/config'].patch;
  expect(parameters.map(({ name }: { name: string }) => name)).toEqual(['website', 'store']);
  expect(Object.keys(requestBody.content['application/json'].schema.properties)).toEqual([
    'set',
    'unset',
    'baseRevision',
    'note',
  ]);
});

test('metrics count cached answers too, and a closing node is not ready', async () => {
  const { call, api, shop } = await openTestApi();
  for (const _ of [1, 2, 3]) await call(`config/${PHONE}`);
  const { text } = await call('/metrics');
  expect(text).toContain('storescope_api_requests_total{route="readValue",status="200"} 3\n');
  expect(text).toContain(`storescope_revision ${shop.snapshot.revision}\n`);

  api.close();
  const statuses = await Promise.all(
    ['/readyz', 'events', '/healthz', `config/${PHONE}`].map(async (url) => (await call(url)).status),
  );
  expect(statuses).toEqual([503, 503, 200, 200]);
});
