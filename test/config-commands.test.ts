import { describe, expect, test } from 'vitest';
import { openTestShop } from './shop.ts';
import { defaults, field, group, section } from './xml.ts';

const system = section('desk', group('help', [field('phone'), field('note'), field('key', { type: 'obscure' })]));
const config = defaults({ 'desk/help/phone': '100' });
const oslo = ['--scope=store', '--scope-code=oslo'];

describe('reading', () => {
  const opening = openTestShop({ system, config }).then(async (shop) => {
    await shop.set('desk/help/phone', '200', 'north');
    await shop.set('desk/help/key', 'hunter2');
    return shop;
  });

  test.each([
    { args: ['config:show', 'desk/help/phone', ...oslo], stdout: '200\n' },
    { args: ['config:show', 'desk/help/phone', ...oslo, '--own'], stdout: '' },
    { args: ['config:show', 'desk/'], stdout: 'desk/help/key - ******\ndesk/help/phone - 100\n' },
    { args: ['config:show', 'desk/help/key', '--reveal'], stdout: 'hunter2\n' },
    { args: ['config:show', 'desk/help/note', '--json'], stdout: '{\n  "desk/help/note": null\n}\n' },
  ])('$args', async ({ args, stdout }) => {
    expect(await (await opening).cli(...args)).toEqual({ status: 0, stdout, stderr: '' });
  });

  test.each([
    { args: ['config:show', 'desk/hel'], status: 1, says: 'no setting at or under desk/hel' },
    {
      args: ['config:show', '--scope=stores', '--scope-code=nowhere'],
      status: 1,
      says: 'no store view with the code "nowhere"',
    },
    { args: ['config:show', '--scope=stores'], status: 2, says: 'needs --scope-code' },
    { args: ['config:set', 'desk/help/note'], status: 2, says: 'a value or --null' },
    { args: ['config:revert', 'last'], status: 2, says: 'whole number' },
    { args: ['config:shwo'], status: 2, says: 'Did you mean config:show' },
  ])('$args exits $status', async ({ args, status, says }) => {
    expect(await (await opening).cli(...args)).toEqual({ status, stdout: '', stderr: expect.stringContaining(says) });
  });
});

test('set, history, revert and restore', async () => {
  const { cli, rows } = await openTestShop({ system, config });
  await cli('config:set', 'desk/help/phone', '--null', ...oslo);
  const saved = await cli('config:set', '--note', 'Rota', '--', 'desk/help/phone', '--5');
  expect(saved).toMatchObject({ stdout: 'Saved as revision 3.\n', stderr: expect.stringContaining('store view oslo') });

  const [newest] = JSON.parse((await cli('config:history', '--json')).stdout);
  expect(newest).toMatchObject({
    revision: 3,
    note: 'Rota',
    changes: [{ scope: 'default', code: null, path: 'desk/help/phone', before: null, after: '--5' }],
  });

  expect((await cli('config:revert', '2', '--dry-run')).stdout).toContain('- desk/help/phone [stores oslo] NULL');
  await cli('config:revert', '2');
  expect(await rows()).toEqual({ 'default desk/help/phone': '--5' });
  await cli('config:restore', '2', '--all-scopes');
  expect(await rows()).toEqual({ 'oslo desk/help/phone': null });
});
