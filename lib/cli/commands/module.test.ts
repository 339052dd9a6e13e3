import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runProgram } from '../../../test/program.ts';
import { asking } from '../../../test/schema.ts';
import { testPlace } from '../../../test/shop.ts';
import { createModule, lintSchema, loadSchema } from '../../schema/index.ts';

const place = await testPlace({ system: '<section id="acme_taken"/>' });
const root = join(place.folder, 'modules');
const load = (roots = [root]) => loadSchema({ roots, dataDir: join(place.folder, 'data') });

test('module:create writes a sound module into the modules root, and never over one', async () => {
  const made = await runProgram(place, ['module:create', 'Acme_GiftCard']);
  expect(made).toMatchObject({ status: 0, stdout: expect.stringContaining('/config/acme_gift_card') });
  expect(made.stdout).not.toContain('STORESCOPE_MODULES');

  const { schema, check } = asking(await load([join(root, 'Acme_GiftCard')]));
  expect(await lintSchema(schema)).toEqual([]);
  await expect(check('acme_gift_card/general/position', 'left')).rejects.toThrow('Choose from top');
  expect(() => createModule(schema.declared, 'Acme_GiftCard', place.folder)).toThrow('exists already');
});

test('it says how to load a module that lies outside the roots', async () => {
  const { stdout } = await runProgram(place, ['module:create', 'Acme_Far', '--in', 'elsewhere']);
  expect(stdout).toMatch(/STORESCOPE_MODULES=.*modules.*elsewhere/);
});

test.each([
  ['gift', 'Vendor_Module'],
  ['../Acme_Up', 'Vendor_Module'],
  [`Acme_${'X'.repeat(96)}`, 'at most 100'],
  ['Acme_Taken', 'which Test_Shop declares'],
])('the name %s is refused', async (name, message) => {
  const { declared } = await load();
  expect(() => createModule(declared, name, root)).toThrow(message);
});
