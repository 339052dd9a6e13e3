import { OFREPProvider } from '@openfeature/ofrep-provider';
import { OpenFeature } from '@openfeature/server-sdk';
import { expect, onTestFinished, test } from 'vitest';
import { KEY, openTestApi, PHONE } from '../../../test/api.ts';

test("OpenFeature's own provider reads settings as typed flags", async () => {
  const { url, token, call } = await openTestApi();
  const set = { 'desk/help/open': '1', 'desk/help/seats': '12', 'desk/help/ways': 'mail,chat', [KEY]: 'hush' };
  await call('config?website=north', { body: { set } });
  await OpenFeature.setProviderAndWait(
    new OFREPProvider({ baseUrl: url, headers: [['authorization', `Bearer ${token}`]] }),
  );
  onTestFinished(() => OpenFeature.close());
  const flags = OpenFeature.getClient();
  const oslo = { targetingKey: 'visitor-1', store: 'oslo' };

  expect(await flags.getBooleanDetails('desk/help/open', false, oslo)).toMatchObject({
    value: true,
    reason: 'TARGETING_MATCH',
  });
  expect(await flags.getStringDetails(PHONE, '', oslo)).toMatchObject({ value: '100', reason: 'STATIC' });
  expect(await flags.getNumberValue('desk/help/seats', 0, oslo)).toBe(12);
  expect(await flags.getObjectValue('desk/help/ways', [], oslo)).toEqual(['mail', 'chat']);
  expect(await flags.getObjectValue('desk/help/shifts', [], oslo)).toEqual([{ from: '6' }]);
  expect(await flags.getNumberValue(PHONE, 0, { type: 'number' })).toBe(100);

  const failures = await Promise.all([
    flags.getStringDetails('desk/help/nothing', 'mine', oslo),
    flags.getStringDetails(KEY, 'mine', oslo),
    flags.getStringDetails(PHONE, 'mine', { store: 'lima' }),
    flags.getStringDetails('pay/card/title', 'mine', { type: 'number' }),
  ]);
  expect(failures.map(({ value, errorCode }) => `${value} ${errorCode}`)).toEqual([
    'mine FLAG_NOT_FOUND',
    'mine FLAG_NOT_FOUND',
    'mine INVALID_CONTEXT',
    'mine PARSE_ERROR',
  ]);
});

test('all flags come at once, under an ETag', async () => {
  const { call, token } = await openTestApi();
  const evaluate = (headers = {}) =>
    call('/ofrep/v1/evaluate/flags', { method: 'POST', token: '', headers: { 'x-api-key': token, ...headers } });
  const { json, headers } = await evaluate();
  expect(json.flags).toContainEqual({ key: PHONE, value: '100', reason: 'STATIC' });
  expect((await evaluate({ 'if-none-match': headers.get('etag') })).status).toBe(304);
});
