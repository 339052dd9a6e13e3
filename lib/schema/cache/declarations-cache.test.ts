import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { module2 } from '../../../test/modules.ts';
import { scratch, writeFiles } from '../../../test/scratch.ts';
import { dependsOn, field, group, section } from '../../../test/xml.ts';
import { readDeclarations } from '../reader/index.ts';
import { filesChanged } from './stamps.ts';

const fields = [
  field('a', { label: 'Größe 😀', body: '<config_path>s/g/kept</config_path>' }),
  field('b', { body: `${dependsOn('a', '1')}<requires><field id="a"/></requires>` }),
];
const system = `${section('s', group('g', [...fields, group('in', dependsOn('s/g/a', '1'))]))}<section id="copy" extends="s"/><include path="Acme_A::later.xml"/>`;

async function cached() {
  const root = scratch({
    ...module2('Acme_A', { system, folder: 'Acme/A' }),
    ...module2('Acme_B', { folder: 'Acme/B' }),
  });
  const cacheDir = join(scratch(), 'cache');
  const read = () => readDeclarations({ roots: [root], cacheDir });
  const first = await read();
  return { root, cacheDir, read, first, file: join(cacheDir, readdirSync(cacheDir)[0] ?? '') };
}

test('a second read comes from the cache, and is the same', async () => {
  const { read, first, file } = await cached();
  const { ino } = statSync(file);
  expect(await read()).toEqual(first);
  expect([statSync(file).ino, filesChanged(first)]).toEqual([ino, false]);
});

test.each([
  {
    change: 'an edited file',
    make: (root: string) => writeFiles(root, module2('Acme_A', { system: '', folder: 'Acme/A' })),
  },
  {
    change: 'a new file',
    make: (root: string) => writeFiles(root, { 'Acme/B/etc/adminhtml/system.xml': '<config/>' }),
  },
  {
    change: 'an include that appears',
    make: (root: string) => writeFiles(root, { 'Acme/A/etc/adminhtml/later.xml': '<include/>' }),
  },
  { change: 'a new module', make: (root: string) => writeFiles(root, module2('Acme_C', { folder: 'Acme/C' })) },
  { change: 'a removed module', make: (root: string) => rmSync(join(root, 'Acme/B'), { recursive: true }) },
])('$change is noticed', async ({ make }) => {
  const { root, read, first } = await cached();
  make(root);
  expect(filesChanged(first)).toBe(true);
  const second = await read();
  expect(second).toEqual(await readDeclarations({ roots: [root] }));
  expect(second.fingerprint).not.toBe(first.fingerprint);
});

test('a damaged cache is passed over', async () => {
  const { read, first, file } = await cached();
  const sound = readFileSync(file, 'latin1');
  for (const damaged of ['', sound.slice(0, 200), sound.replaceAll('Acme_B', 'Acme_X')]) {
    writeFileSync(file, damaged, 'latin1');
    expect(await read()).toEqual(first);
  }
});

test('a cache that cannot be written is no obstacle', async () => {
  const { root, first, file } = await cached();
  expect(await readDeclarations({ roots: [root], cacheDir: join(file, 'below-a-file') })).toEqual(first);
});
