import { expect, test } from 'vitest';
import { module2 } from '../../../test/modules.ts';
import { runProgram } from '../../../test/program.ts';
import { testPlace } from '../../../test/shop.ts';
import { defaults, field, group, options, section } from '../../../test/xml.ts';

const system = section(
  'desk',
  group('help', [field('size', { type: 'select', body: options('small', 'large') }), field('password')]),
);
const config = defaults({ 'desk/help/size': 'small' });

test('shows the structure, the defaults and the options', async () => {
  const place = await testPlace({ system, config });
  const run = async (...args: string[]) => (await runProgram(place, args)).stdout;
  expect(await run('schema:show', 'desk/help/size')).toBe(
    'Shop\n  desk  Desk  (default, website, store)\n    help  Help  (default, website, store)\n      size  Size  (select; default, website, store)\n',
  );
  expect(JSON.parse(await run('schema:show', '--json')).fields['desk/help/size']).toMatchObject({
    type: 'select',
    showInStore: true,
    configPath: null,
    depends: [],
  });
  expect(await run('schema:defaults')).toBe('desk/help/size - small\n');
  expect(await run('schema:options', 'desk/help/size')).toBe('small - Small\nlarge - Large\n');
  expect(await runProgram(place, ['schema:options', 'desk/help/gone'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('desk/help/gone'),
  });
});

test('lint exits 1 on an error, and on a warning only when strict', async () => {
  const place = await testPlace({ system, files: module2('Acme_Bad', { folder: 'modules/Bad', system: '<tab>' }) });
  expect(await runProgram(place, ['schema:lint'])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^modules\/Bad\/etc\/adminhtml\/system.xml:2: error: .*\n1 error, 1 warning\.\n$/s),
  });
  const own = await runProgram(place, ['schema:lint', '--json', '--module', 'Test_Shop']);
  expect([own.status, JSON.parse(own.stdout)]).toMatchObject([0, [{ rule: 'plain-secret', line: 3 }]]);
  expect((await runProgram(place, ['schema:lint', '--strict', '--module', 'Test_Shop'])).status).toBe(1);
});
