import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { module2, readRoot } from '../../../../test/modules.ts';
import { scratch } from '../../../../test/scratch.ts';
import { readDeclarations } from '../index.ts';

const at = (folder: string, name = 'Acme_One') => module2(name, { folder });
const registered = '{"autoload": {"files": ["src/registration.php"]}}';

test.each([
  { root: 'one module', files: at('.') },
  { root: 'a folder of modules', files: at('Acme_One') },
  { root: 'a folder of vendors', files: at('Acme/One') },
  { root: 'a vendor and a module both named Test', files: at('Test/Test') },
  { root: 'five folders above', files: { ...at('a/b/c/d/e'), ...at('a/b/c/d/f/g', 'Too_Deep') } },
  { root: 'a package with fixtures', files: { 'composer.json': '{}', ...at('src'), ...at('tests/x', 'Fake_One') } },
  { root: 'a module with fixtures', files: { ...at('One'), ...at('One/Test/Stub', 'Fake_One') } },
  { root: 'an installation', files: { ...at('app/code/Acme/One'), ...at('dev/tests/x', 'Fake_One') } },
  {
    root: 'an installation with packages',
    files: {
      'app/etc/config.php': '<?php return [];',
      'vendor/acme/one/composer.json': registered,
      ...at('vendor/acme/one/src'),
      'vendor/some/library/composer.json': '{}',
      ...at('vendor/some/library/template', 'Fake_One'),
    },
  },
])('finds the module in $root', async ({ files }) => {
  expect(await readRoot(files)).toMatchObject({ names: ['Acme_One'], found: [] });
});

test('the core comes first, then names in byte order, and sequences swap', async () => {
  const { names } = await readRoot(
    module2('Acme_A', { after: ['Acme_C', 'Not_Here'] }),
    module2('Acme_B'),
    module2('Acme_C', { after: ['Acme_D'] }),
    module2('Acme_D'),
    module2('Magento_Store'),
  );
  expect(names).toEqual(['Magento_Store', 'Acme_D', 'Acme_B', 'Acme_C', 'Acme_A']);
});

test("config.php says which of an installation's modules are on, and their order", async () => {
  const installation = scratch({
    'app/etc/config.php': "<?php return ['modules' => ['Acme_C' => 1, 'Gone_One' => 1, 'Acme_B' => 0, 'Acme_A' => 1]];",
    ...Object.assign({}, ...['A', 'B', 'C', 'D'].map((name) => at(`app/code/Acme/${name}`, `Acme_${name}`))),
  });
  const { modules, findings } = await readDeclarations({ roots: [scratch(module2('Abc_Own')), installation] });
  expect(modules.map(({ name }) => name)).toEqual(['Acme_C', 'Acme_A', 'Abc_Own']);
  expect(findings).toMatchObject([{ rule: 'unlisted-module', message: expect.stringContaining('Acme_D') }]);
});

test('a broken config.php is reported with its line, and switches nothing off', async () => {
  expect(
    await readRoot({ 'app/etc/config.php': "<?php\nreturn [\n'modules' => ;" }, at('app/code/Acme/One')),
  ).toMatchObject({
    names: ['Acme_One'],
    found: ['error unreadable-file app/etc/config.php:3'],
  });
});

test('a cycle and a repeated name are errors, and the modules load', async () => {
  const read = await readRoot(
    module2('Acme_A', { after: ['Acme_B'] }),
    module2('Acme_B', { after: ['Acme_A'] }),
    at('Copy', 'Acme_A'),
  );
  expect(read.names.toSorted()).toEqual(['Acme_A', 'Acme_B']);
  expect(read.found).toEqual([
    'error duplicate-module Copy/etc/module.xml:1',
    'error module-cycle Acme_A/etc/module.xml:1',
    'error module-cycle Acme_B/etc/module.xml:1',
  ]);
});

test('links are followed, and a module that is reached twice loads once', async () => {
  const root = scratch(module2('Acme_One'));
  symlinkSync(root, join(root, 'loop'));
  symlinkSync(scratch(at('.', 'Acme_Linked')), join(root, 'linked'));
  const { modules, findings } = await readDeclarations({ roots: [root, join(root, 'Acme_One')] });
  expect([modules.map(({ name }) => name), findings]).toEqual([['Acme_Linked', 'Acme_One'], []]);
});

test('a root that is missing or a file is refused, and an empty one is pointed out', async () => {
  const folder = scratch({ 'notes.txt': '' });
  await expect(readDeclarations({ roots: [join(folder, 'gone')] })).rejects.toThrow(/gone does not exist/);
  await expect(readDeclarations({ roots: [join(folder, 'notes.txt')] })).rejects.toThrow(/is not a folder/);
  expect((await readDeclarations({ roots: [folder] })).findings).toMatchObject([{ rule: 'no-modules' }]);
});
