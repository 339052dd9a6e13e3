import { expect, test } from 'vitest';
import { eventually, KEY, openTestApi, PHONE, testClient } from '../../../test/api.ts';
import { admin } from '../../../test/shop.ts';
import { requireApproval } from '../../config/index.ts';
import { approveProposal } from '../../proposals/index.ts';

async function openProposalApi() {
  const api = await openTestApi();
  const post = (path: string, body: object = {}) => api.call(`proposals${path}`, { method: 'POST', body });
  const { id } = (await post('', { title: 'Winter' })).json;
  const add = (set: object, query = '') => api.call(`config?proposal=${id}${query}`, { body: { set } });
  return { ...api, post, id, add };
}

test('a save that needs approval is refused, goes into a proposal, and lands once a person has approved', async () => {
  const { shop, call, post, id, add, get, set } = await openProposalApi();
  await set(PHONE, '150', 'oslo');
  await requireApproval(shop, admin, { sections: ['desk'] });
  expect((await call('approval-rules')).json).toEqual([{ section: 'desk', website: null }]);
  expect(await call('config', { body: { set: { [PHONE]: '200' } } })).toMatchObject({
    status: 403,
    json: { code: 'needs-approval', errors: [{ path: PHONE }] },
  });
  expect((await add({ 'desk/help/seats': 'many' })).status).toBe(422);
  expect((await add({ [PHONE]: '200' }, '&store=oslo')).json).toEqual({ revision: shop.snapshot.revision });
  const change = { scope: 'stores', code: 'oslo', path: PHONE, before: '150', after: '200', stale: false };
  expect((await call('proposals')).json).toMatchObject([{ id, state: 'draft', startsAt: null, changes: [change] }]);

  expect((await post(`/${id}/apply`)).json.code).toBe('needs-approval');
  expect((await post(`/${id}/submit`, { version: 1 })).status).toBe(409);
  expect((await post(`/${id}/submit`, { comment: 'Please' })).json.state).toBe('submitted');
  expect((await post(`/${id}/approve`)).status).toBe(404);
  await approveProposal(shop, admin, { id });
  expect((await post(`/${id}/apply`)).json.state).toBe('applied');
  expect([await get(PHONE, 'oslo'), (await call('history')).json[0].proposal]).toEqual([
    '200',
    { id, approver: 'Test' },
  ]);
  for (const path of ['proposals/99', 'proposals/x', `config/${PHONE}?proposal=99`])
    expect((await call(path)).status).toBe(404);
});

test('stale changes and schedules are handled through the API', async () => {
  const { post, id, add, set, call } = await openProposalApi();
  await add({ [PHONE]: '200', 'pay/card/title': 'Cards' });
  await set(PHONE, '150');
  expect((await call(`proposals/${id}`)).json.changes[0]).toMatchObject({ stale: true, before: null, now: '150' });
  expect((await post(`/${id}/schedule`, { at: '2099-01-01' })).status).toBe(409);
  await post(`/${id}/confirm`);
  expect((await post(`/${id}/drop`, { rows: [{ path: 'pay/card/title' }] })).json.changes).toMatchObject([
    { before: '150' },
  ]);
  expect((await post(`/${id}/schedule`, { at: '2099-01-01T09:00', zone: 'Asia/Tokyo' })).json).toMatchObject({
    state: 'scheduled',
    startsAt: '2099-01-01T00:00:00.000Z',
    zone: 'Asia/Tokyo',
  });
  expect((await call('proposals?only=coming')).json).toHaveLength(1);
  expect((await call('/metrics')).text).toContain('storescope_proposals_troubled 0');
});

test('reads through a proposal follow its edits, need the right to see it, and show none of its secrets', async () => {
  const { call, id, add, newToken } = await openProposalApi();
  const { token } = await newToken({ sections: ['desk'] });
  const read = async () => {
    const { status, json } = await call(`config/${PHONE}?proposal=${id}&store=oslo`, { token });
    return json.value ?? status;
  };
  expect(await read()).toBe('100');
  await add({ [PHONE]: '200' });
  expect([await read(), await read(), (await call(`config/${PHONE}`)).json.value]).toEqual(['200', '200', '100']);
  await add({ [KEY]: 'hunter2' });
  expect(await read()).toBe(403);
  for (const path of [`config/${KEY}`, 'config', `across-stores/${KEY}`, 'snapshot']) {
    const { text } = await call(`${path}?proposal=${id}&reveal=true`);
    expect([text.includes('******'), text.includes('hunter2')]).toEqual([true, false]);
  }
});

test('a client reads through a proposal, follows it and the shop, and carries on once it has landed', async () => {
  const { url, token, id, add, set, post, newToken } = await openProposalApi();
  await add({ [PHONE]: '200', [KEY]: 'hunter2' });
  const [client, plain] = [
    await testClient({ url, token, proposal: id, reveal: true }),
    await testClient({ url, token }),
  ];
  expect([client.get(PHONE, { store: 'oslo' }), client.get(KEY), plain.get(PHONE)]).toEqual(['200', '******', '100']);
  await expect(testClient({ url, proposal: id, ...(await newToken({ sections: ['desk'] })) })).rejects.toThrow('403');

  await add({ [PHONE]: '300' }, '&website=north');
  await eventually(() => expect(client.get(PHONE, { store: 'oslo' })).toBe('300'));
  await client.reached((await set('pay/card/title', 'Cards')).revision);
  expect([client.get('pay/card/title'), client.get(PHONE)]).toEqual(['Cards', '200']);
  await post(`/${id}/apply`);
  await eventually(() => expect([client.get(KEY), plain.get(PHONE)]).toEqual(['hunter2', '200']));
});
