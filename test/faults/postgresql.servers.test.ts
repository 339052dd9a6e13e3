import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { API_SHOP, eventually, KEY, PHONE } from '../api.ts';
import { serverHome } from '../database-server.ts';
import { execute, startPostgres } from '../postgres.ts';
import { type Place, runProgram } from '../program.ts';
import { scratch } from '../scratch.ts';
import { testPlace } from '../shop.ts';
import { newToken, serveApi, succeed } from './doors.ts';
import { canMount, smallDisk } from './small-disk.ts';

let postgres: Awaited<ReturnType<typeof startPostgres>>;
beforeAll(async () => {
  postgres = await startPostgres();
});
afterAll(() => postgres.stop());

async function newShop(databaseUrl?: string) {
  const url = databaseUrl ?? (await postgres.createDatabase());
  const place = await testPlace({ ...API_SHOP, env: { DATABASE_URL: url } });
  await succeed(place, 'config:set', PHONE, 'before');
  return { place, url, token: await newToken(place) };
}

const refusal = (cause: RegExp) => ({ status: 503, detail: expect.stringMatching(cause) });
const withEnv = (place: Place, env: Record<string, string>) => ({ ...place, env: { ...place.env, ...env } });

test('while the database is away reads go on, even the first; saves are refused, and return with it', async () => {
  const { place, token } = await newShop();
  const server = await serveApi(place, token);
  await postgres.stop();
  try {
    expect([await server.read(PHONE), await server.readiness()]).toEqual(['before', 503]);
    expect(await server.save({ [PHONE]: 'lost' })).toMatchObject(refusal(/cannot be reached/));
    expect((await fetch(`${server.url}/healthz`)).status).toBe(200);
    expect(await runProgram(place, ['config:show', PHONE])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^Error: The database cannot be reached.*\n$/),
    });
  } finally {
    await postgres.start();
  }
  await succeed(place, 'config:set', PHONE, 'elsewhere');
  await eventually(async () => expect(await server.read(PHONE)).toBe('elsewhere'));
  expect(await server.save({ [PHONE]: 'after' })).toMatchObject({ status: 200, revision: 3 });
  expect(await server.readiness()).toBe(200);
});

test('when the database crashes among saves, each is kept or refused, and the server lives', async () => {
  const { place, token } = await newShop();
  const server = await serveApi(place, token);
  const kept = new Map<number, string>();
  for (const round of [1, 2, 3]) {
    const saves = Array.from({ length: 40 }, async (_, n) => {
      const answer = await server.save({ [PHONE]: `${round} ${n}` });
      if (answer.status === 200) kept.set(answer.revision, `${round} ${n}`);
      else expect(answer).toMatchObject(refusal(/cannot be reached/));
    });
    await Promise.race(saves);
    await postgres.crash();
    await Promise.all(saves).finally(postgres.start);
    await eventually(async () => expect(await server.readiness()).toBe(200));
  }
  const history: { revision: number; changes: { after: string }[] }[] = JSON.parse(
    await succeed(place, 'config:history', '--json', '--limit', '1000'),
  );
  expect(history.map(({ revision, changes }) => [revision, changes[0]?.after])).toEqual(
    expect.arrayContaining([...kept]),
  );
  expect(await server.read(PHONE)).toBe(history[0]?.changes[0]?.after);
});

test('a node starts on a read-only database, and saves once it is writable', async () => {
  const { place, url, token } = await newShop();
  const name = new URL(url).pathname.slice(1);
  const setReadOnly = (flag: string) =>
    execute(postgres.url, `ALTER DATABASE ${name} SET default_transaction_read_only = ${flag}`);
  await setReadOnly('on');
  const server = await serveApi(place, token);
  expect(await server.read(PHONE)).toBe('before');
  expect(await server.save({ [PHONE]: 'lost' })).toMatchObject(refusal(/read-only/));

  await setReadOnly('off');
  await execute(postgres.url, `SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = '${name}'`);
  await eventually(async () =>
    expect(await server.save({ [PHONE]: 'after' })).toMatchObject({ status: 200, revision: 2 }),
  );
});

test("when the database's disk is full, reads go on, and saves return with the space", async ({ skip }) => {
  const home = serverHome();
  skip(!canMount(home), 'This system allows no private mount.');
  const disk = await smallDisk(home.cwd, 16, home);
  await execute(postgres.url, `CREATE TABLESPACE small LOCATION '${disk.fromOutside}'`);
  await execute(postgres.url, 'CREATE DATABASE cramped TABLESPACE small');
  try {
    const { place, token } = await newShop(new URL('/cramped', postgres.url).href);
    const server = await serveApi(place, token);
    // Too large for the room that is left in any page, however it is compressed.
    const large = Array.from({ length: 5000 }, (_, n) => Math.sin(n).toString(36).slice(3, 11)).join('');
    disk.fill();
    expect(await server.save({ [PHONE]: large })).toMatchObject(refusal(/disk is full/));
    expect([await server.read(PHONE), await server.readiness()]).toEqual(['before', 200]);
    disk.free();
    expect(await server.save({ [PHONE]: large })).toMatchObject({ status: 200, revision: 2 });
  } finally {
    await execute(postgres.url, 'DROP DATABASE cramped WITH (FORCE)');
    await execute(postgres.url, 'DROP TABLESPACE small');
  }
});

test('a node with a ring of its own says so and writes no secret, until it has the shared one', async () => {
  const { place, token } = await newShop();
  const dataDir = scratch();
  const other = withEnv(place, { STORESCOPE_DATA_DIR: dataDir });
  const shareRing = () => copyFileSync(join(place.folder, 'data/crypt.keys'), join(dataDir, 'crypt.keys'));
  const AT_ODDS = /crypt\.keys is not the one that the other nodes/;

  expect(await runProgram(other, ['config:set', KEY, 'unreadable'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^Warning: The key ring.*\nError: .*not the one that the other nodes/s),
  });
  expect(await succeed(other, 'config:set', PHONE, 'no secret')).toBe('Saved as revision 2.');

  const server = await serveApi(other, token);
  expect(server.output.stderr).toMatch(AT_ODDS);
  shareRing();
  await eventually(async () => expect((await server.save({ [KEY]: 'shared' })).status).toBe(200));

  server.output.stderr = '';
  await succeed(place, 'encryption:key:generate', '--force');
  await eventually(() => expect(server.output.stderr).toMatch(AT_ODDS));
  shareRing();
  expect(await runProgram(other, ['config:set', KEY, 'rotated'])).toMatchObject({ status: 0, stderr: '' });
});

test("after a move, the embedded database's ring is the shared one, whichever node starts first", async () => {
  const [embedded, url] = [
    await testPlace({ ...API_SHOP, env: { DATABASE_URL: '' } }),
    await postgres.createDatabase(),
  ];
  await succeed(embedded, 'db:move', url);
  const warningsWith = async (env: Record<string, string>) =>
    (await runProgram(withEnv(embedded, { DATABASE_URL: url, ...env }), ['config:show', PHONE])).stderr;
  expect(await warningsWith({ STORESCOPE_DATA_DIR: scratch() })).toMatch(/not the one/);
  expect(await warningsWith({ STORESCOPE_CRYPT_KEYS: 'k'.repeat(32) })).toBe('');
  expect(await warningsWith({})).toBe('');
});

test.each([
  { wrong: 'database', url: () => new URL('/absent', postgres.url).href, says: /does not exist/ },
  { wrong: 'user', url: () => postgres.url.replace('postgres@', 'nobody:hunter2@'), says: /refused the user/ },
  { wrong: 'port', url: () => 'postgresql://me:hunter2@127.0.0.1:port/shop', says: /not a valid URL/ },
])('a wrong $wrong in DATABASE_URL is told in one line, without the password', async ({ url, says }) => {
  const { status, stderr } = await runProgram({ folder: scratch(), env: { DATABASE_URL: url() } }, ['config:show']);
  expect([status, stderr]).toEqual([1, expect.stringMatching(says)]);
  expect(stderr).toMatch(/^Error: (?!.*hunter2).*\n$/);
});
