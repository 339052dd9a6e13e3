import { copyFileSync, cpSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PACKAGE_ROOT, runProgram, startProgram } from '../program.ts';
import { scratch } from '../scratch.ts';
import { testPlace } from '../shop.ts';
import { field, group, section } from '../xml.ts';
import { succeed } from './doors.ts';
import { killAfter, moments, spanOf } from './moments.ts';

const PATH = 'desk/help/phone';
const append = (text: string) => `UPDATE config_value SET value = value || '${text}'`;
const longWork = (table: string) => `CREATE TABLE ${table} AS
  WITH RECURSIVE counted (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM counted WHERE n < 700000) SELECT n FROM counted`;

/** A shop with one value, and a later release of the program to which a test adds migrations. */
async function shopBeforeUpgrade() {
  const old = await testPlace({ system: section('desk', group('help', field('phone'))) });
  await succeed(old, 'config:set', PATH, 'old');
  const packageRoot = scratch();
  for (const part of ['package.json', 'bin', 'dist', 'prisma/migrations'])
    cpSync(join(PACKAGE_ROOT, part), join(packageRoot, part), { recursive: true });
  symlinkSync(join(PACKAGE_ROOT, 'node_modules'), join(packageRoot, 'node_modules'), 'junction');

  let added = 0;
  function addMigration(...statements: string[]) {
    const name = `${9000 + ++added}_later.sql`;
    for (const kind of ['sqlite', 'postgresql'])
      writeFileSync(join(packageRoot, 'prisma/migrations', kind, name), statements.join(';\n'));
  }
  return { old, upgraded: { ...old, packageRoot }, addMigration };
}

test('of three processes that start at once, one migrates; the old release then refuses the database', async () => {
  const { old, upgraded, addMigration } = await shopBeforeUpgrade();
  addMigration(longWork('filler'), append('+'));
  const shown = await Promise.all([1, 2, 3].map(() => succeed(upgraded, 'config:show', PATH)));
  expect(shown).toEqual(['old+', 'old+', 'old+']);

  const refused = await runProgram(old, ['config:set', PATH, 'lost']);
  expect([refused.status, refused.stderr]).toEqual([
    1,
    expect.stringMatching(/newer storescope \(migration 9001_later/),
  ]);
  expect(await succeed(upgraded, 'config:show', PATH)).toBe('old+');
});

test('three processes can make a new database at once', async () => {
  const place = await testPlace({ system: section('desk', group('help', field('phone'))) });
  const saved = await Promise.all(['1', '2', '3'].map((value) => succeed(place, 'config:set', PATH, value)));
  expect(saved.sort()).toEqual([1, 2, 3].map((revision) => `Saved as revision ${revision}.`));
});

test.skipIf(process.env.STORESCOPE_TEST_POSTGRES)('the old release runs on the copy made beforehand', async () => {
  const { old, upgraded, addMigration } = await shopBeforeUpgrade();
  addMigration(append('+'));
  await succeed(upgraded, 'config:show', PATH);

  const data = join(old.folder, 'data');
  const copies = readdirSync(data).filter((name) => name.includes('before-migration'));
  expect(copies).toHaveLength(1);
  const elsewhere = scratch();
  copyFileSync(join(data, String(copies[0])), join(elsewhere, 'storescope.db'));
  expect(await succeed({ ...old, env: { ...old.env, STORESCOPE_DATA_DIR: elsewhere } }, 'config:show', PATH)).toBe(
    'old',
  );
});

test('a migration that fails takes those before it back too', async () => {
  const { old, upgraded, addMigration } = await shopBeforeUpgrade();
  addMigration(append('+'));
  addMigration('DROP TABLE api_token', 'DROP TABLE absent');

  const failed = await runProgram(upgraded, ['config:show', PATH]);
  expect([failed.status, failed.stderr]).toEqual([
    1,
    expect.stringMatching(/^Error: Migration 9002_later.*absent.*as it was/),
  ]);
  expect(await succeed(old, 'config:show', PATH)).toBe('old');
  await succeed(old, 'admin:token:list');
});

test('a killed migration runs again from its start, and counts once', async () => {
  const { upgraded, addMigration } = await shopBeforeUpgrade();
  function startUpgrade(round: number) {
    addMigration(append('('), longWork(`filler${round}`), `DROP TABLE filler${round}`, append(')'));
    return startProgram(upgraded, ['config:show', PATH]);
  }
  const span = await spanOf(startUpgrade(0));

  for (const [index, moment] of moments(4, 43).entries()) {
    await killAfter(startUpgrade(index + 1), span * (0.2 + 0.8 * moment));
    expect(await succeed(upgraded, 'config:show', PATH)).toBe(`old${'()'.repeat(index + 2)}`);
  }
});
