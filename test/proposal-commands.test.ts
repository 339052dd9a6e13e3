import { expect, test } from 'vitest';
import { submitProposal } from '../lib/proposals/index.ts';
import { GREETING, openReviewShop, PHONE, TONE } from './review-shop.ts';
import { writeFiles } from './scratch.ts';

test('the command line gathers, previews, schedules and applies a proposal', async () => {
  const { cli, set, rows, folder } = await openReviewShop();
  const { revision } = await set(TONE, 'brisk');
  await set(PHONE, '150', 'oslo');
  const before = await rows();
  expect((await cli('proposal:create', 'Winter')).stdout).toBe('1\n');
  writeFiles(folder, { 'in.json': JSON.stringify({ default: { [GREETING]: 'Sale' } }) });
  for (const args of [
    ['config:set', PHONE, '200'],
    ['config:delete', PHONE, '--scope=stores', '--scope-code=oslo'],
    ['config:import', 'in.json'],
    ['config:revert', `${revision}`],
  ]) {
    const { status, stdout } = await cli(...args, '--proposal', '1');
    expect([status, stdout.includes('Nothing was saved.'), stdout.includes('Saved as')]).toEqual([0, true, false]);
  }
  expect(await rows()).toEqual(before);
  expect((await cli('config:show', PHONE, '--proposal=1', '--scope=stores', '--scope-code=oslo')).stdout).toBe('200\n');

  const skipped = await cli('proposal:schedule', '1', '--at', '2099-03-29T02:30', '--zone', 'Europe/Berlin');
  expect(skipped).toMatchObject({ status: 1, stderr: expect.stringContaining('Which do you mean') });
  await cli(
    'proposal:schedule',
    '1',
    '--at',
    '2099-01-01T09:00:00',
    '--until',
    '2099-01-02T00:00:00Z',
    '--zone',
    'Asia/Tokyo',
  );
  expect(JSON.parse((await cli('proposal:list', '--json')).stdout)).toMatchObject([
    {
      id: 1,
      title: 'Winter',
      state: 'scheduled',
      startsAt: '2099-01-01T00:00:00.000Z',
      endsAt: '2099-01-02T00:00:00.000Z',
      changeCount: 4,
    },
  ]);
  expect((await cli('proposal:apply', '1')).stdout).toMatch(/^Saved as revision/);
  expect(await rows()).toEqual({ [`default ${PHONE}`]: '200', [`default ${GREETING}`]: 'Sale' });
});

test("the command line meets the approval rule, approves another's proposal, and has an emergency", async () => {
  const { cli, shop, draft, person, get } = await openReviewShop();
  const ada = await person('ada', ['desk']);
  expect((await cli('approval:require', 'desk', '--website', 'north')).stdout).toMatch(/desk +north/);
  expect(await cli('config:set', PHONE, '1')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/approval[\s\S]*--proposal/),
  });
  await cli('config:set', PHONE, '1', '--emergency', 'The line is down');
  expect((await cli('config:history', '--limit', '1')).stdout).toContain('UNREVIEWED: "The line is down"');

  const id = await draft({ [PHONE]: '2' }, ada);
  await submitProposal(shop, ada, { id });
  expect((await cli('proposal:approve', `${id}`, '--comment', 'Fine')).status).toBe(0);
  await cli('proposal:apply', `${id}`);
  expect(await get(PHONE)).toBe('2');
  expect((await cli('proposal:show', `${id}`)).stdout).toMatch(
    /Approved by: CLI[\s\S]*"1" -> "2"[\s\S]*approved {2}Fine/,
  );
});
