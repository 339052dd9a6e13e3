import { expect, test } from 'vitest';
import { openTestApi, PHONE } from '../../../test/api.ts';
import { admin } from '../../../test/shop.ts';
import { revokeToken } from '../../access/index.ts';
import { requireApproval } from '../../config/index.ts';
import { routes } from '../index.ts';

type Statuses = [none: number, revoked: number, readOnly: number, otherSection: number, otherWebsite: number];

const OPEN: Statuses = [200, 200, 200, 200, 200];
/** These answer any good token, with as much as it may see. */
const FILTERED: Statuses = [401, 401, 200, 200, 200];
const REFUSED: Statuses = [401, 401, 403, 403, 403];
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
  readSaved: { url: 'saved', statuses: [401, 401, 200, 403, 403] },
  readFile: { url: 'files/desk/help/sheet?store=oslo', statuses: [401, 401, 200, 403, 403] },
  readSnapshot: { url: 'snapshot', statuses: FILTERED },
  followEvents: { url: 'events', statuses: FILTERED },
  evaluateFlag: { url: `/ofrep/v1/evaluate/flags/${PHONE}`, body: atOslo, statuses: [401, 401, 200, 403, 403] },
  evaluateFlags: { url: '/ofrep/v1/evaluate/flags', body: atOslo, statuses: [401, 401, 200, 200, 403] },
  describeApi: { url: 'openapi.json', statuses: OPEN },
  checkHealth: { url: '/healthz', statuses: OPEN },
  checkReadiness: { url: '/readyz', statuses: OPEN },
  readMetrics: { url: '/metrics', statuses: FILTERED },
  listProposals: { url: 'proposals', statuses: FILTERED },
  createProposal: { url: 'proposals', body: { title: 'New' }, statuses: [401, 401, 403, 200, 200] },
  readProposal: { url: 'proposals/1', statuses: [401, 401, 200, 403, 403] },
  commentProposal: { url: 'proposals/1/comment', body: { comment: 'Hi' }, statuses: REFUSED },
  confirmProposal: { url: 'proposals/1/confirm', statuses: REFUSED },
  dropProposal: { url: 'proposals/1/drop', statuses: REFUSED },
  scheduleProposal: { url: 'proposals/1/schedule', body: { at: '2099-01-01' }, statuses: REFUSED },
  unscheduleProposal: { url: 'proposals/1/unschedule', statuses: REFUSED },
  submitProposal: { url: 'proposals/1/submit', statuses: REFUSED },
  applyProposal: { url: 'proposals/1/apply', statuses: REFUSED },
  endProposal: { url: 'proposals/1/end', statuses: [401, 401, 422, 403, 403] },
  withdrawProposal: { url: 'proposals/1/withdraw', statuses: REFUSED },
  listApprovalRules: { url: 'approval-rules', statuses: FILTERED },
};

test('every route holds each token to its rights, and answers in the shape that it declares', async () => {
  const { shop, set, newToken, request, call } = await openTestApi();
  await set(PHONE, 'private-line', 'oslo');
  await shop.db.files.put('sheets/terms.txt', Buffer.from('private-line'));
  await set('desk/help/sheet', 'terms.txt', 'oslo');
  await call('proposals', { method: 'POST', body: { title: 'private-line' } });
  await call('config?store=oslo&proposal=1', { body: { set: { [PHONE]: 'proposed' } } });
  await requireApproval(shop, admin, {
    sections: ['desk'],
    websites: [shop.snapshot.stores.scopeOf({ website: 'north' })],
  });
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
  expect(parameters.map(({ name }: { name: string }) => name)).toEqual(['website', 'store', 'proposal']);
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
