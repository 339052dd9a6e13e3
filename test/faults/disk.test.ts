import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { eventually } from '../api.ts';
import { type Place, runProgram, startServer } from '../program.ts';
import { scratch } from '../scratch.ts';
import { newToken, serveApi, succeed } from './doors.ts';
import { canMount, smallDisk } from './small-disk.ts';

const NAME = 'general/store_information/name';
const FULL = /The disk is full/;
const READ_ONLY = /read-only/;

const original = scratch();
let token: string;
beforeAll(async () => {
  await succeed({ folder: original, env: {} }, 'config:set', NAME, 'before');
  token = await newToken({ folder: original, env: {} });
});

function shopIn(folder: string, writeTo = folder): Place {
  cpSync(join(original, '.storescope'), join(writeTo, 'data'), { recursive: true });
  return { folder, env: { STORESCOPE_DATA_DIR: join(folder, 'data') } };
}

async function shopOnSmallDisk() {
  const folder = scratch();
  const disk = await smallDisk(folder, 4);
  return { place: { ...shopIn(folder, disk.fromOutside), through: disk.through }, disk };
}

type Server = Awaited<ReturnType<typeof serveApi>>;

async function expectOnlyReads(server: Server, cause: RegExp) {
  for (const value of ['lost', 'lost'.repeat(50)])
    expect(await server.save({ [NAME]: value })).toMatchObject({ status: 503, detail: expect.stringMatching(cause) });
  expect([await server.read(NAME), await server.readiness()]).toEqual(['before', 200]);
}

async function expectRecovered(server: Server, place: Place) {
  expect(await server.save({ [NAME]: 'after' })).toMatchObject({ status: 200, revision: 2 });
  expect(await succeed(place, 'config:show', NAME)).toBe('after');
  await succeed(place, 'config:set', NAME, 'elsewhere');
  await eventually(async () => expect(await server.read(NAME)).toBe('elsewhere'));
}

async function expectRefusal(place: Place, args: string[], cause: RegExp) {
  const { status, stderr } = await runProgram(place, args);
  expect([status, stderr]).toEqual([1, expect.stringMatching(cause)]);
  expect(stderr).toMatch(/^Error: .*\n$/);
}

describe.skipIf(!canMount())('on a real file system', () => {
  test('that fills up under a server, reads go on, and saves return with the space', async () => {
    const { place, disk } = await shopOnSmallDisk();
    const server = await serveApi(place, token);
    disk.fill();
    await expectOnlyReads(server, FULL);
    disk.free();
    await expectRecovered(server, place);
  });

  test.each([
    { fault: 'full', cause: FULL },
    { fault: 'read-only', cause: READ_ONLY },
  ])(
    'that is $fault from the start, commands and a server read, and save once it is mended',
    async ({ fault, cause }) => {
      const { place, disk } = await shopOnSmallDisk();
      if (fault === 'full') disk.fill();
      else disk.remount('ro');
      expect(await runProgram(place, ['config:show', NAME])).toEqual({ status: 0, stdout: 'before\n', stderr: '' });
      await expectRefusal(place, ['config:set', NAME, 'lost'], cause);
      const server = await serveApi(place, token);
      await expectOnlyReads(server, cause);

      if (fault === 'full') disk.free();
      else disk.remount('rw');
      await expectRecovered(server, place);
    },
  );

  test('that turns read-only after a crash, the last save is still read', async () => {
    const { place, disk } = await shopOnSmallDisk();
    const crashed = await serveApi(place, token);
    await crashed.save({ [NAME]: 'last' });
    await crashed.stop('SIGKILL');
    disk.remount('ro');
    expect(await (await serveApi(place, token)).read(NAME)).toBe('last');
    await expectRefusal(place, ['config:set', NAME, 'lost'], READ_ONLY);
  });

  test('that is full, the admin app starts, and a backup to another disk can be made', async () => {
    const { place, disk } = await shopOnSmallDisk();
    disk.fill();
    const server = await startServer(place);
    onTestFinished(() => server.stop());
    expect((await fetch(`${server.url}/login`)).status).toBe(200);
    expect(server.output.stderr).toMatch(FULL);

    const [backup, other] = [join(scratch(), 'shop.tar.gz'), { folder: scratch(), env: {} }];
    await succeed(place, 'backup', backup);
    await succeed(other, 'restore', backup);
    expect(await succeed(other, 'config:show', NAME)).toBe('before');
  });

  test('too small for an import, nothing of it stays', async () => {
    const { place, disk } = await shopOnSmallDisk();
    const file = join(scratch(), 'large.csv');
    writeFileSync(
      file,
      `path,value\n${Array.from({ length: 200 }, (_, n) => `a/b/c${n},${'x'.repeat(50_000)}\n`).join('')}`,
    );
    await expectRefusal(place, ['config:import', file], FULL);
    expect(await succeed(place, 'config:export', '--format', 'csv')).not.toContain('a/b/c');
    expect(await succeed(place, 'config:set', NAME, 'after')).toBe('Saved as revision 2.');
    expect(readdirSync(disk.fromOutside)).toEqual(['data']);
  });
});

test.skipIf(spawnSync('prlimit').error)('when writes to the file fail, reads go on, and saves return', async () => {
  const place = shopIn(scratch());
  const server = await serveApi(place, token);
  const limitFiles = (size: string) => execFileSync('prlimit', [`--pid=${server.process.pid}`, `--fsize=${size}:`]);
  limitFiles('0');
  await expectOnlyReads(server, /Check the disk/);
  limitFiles('unlimited');
  await expectRecovered(server, place);
});

test.skipIf(!existsSync('/dev/full'))(
  'output that is lost fails a command, but a lost log ends no server',
  async () => {
    const place = shopIn(scratch());
    const losing = (stream: number) => ({ ...place, through: ['sh', '-c', `exec "$@" ${stream}>/dev/full`, 'sh'] });
    await expectRefusal(losing(1), ['config:export'], /output is incomplete.*disk is full/);
    await expectRecovered(await serveApi(losing(2), token), place);
  },
);

test('a damaged database file is named as such, and left alone', async () => {
  const folder = scratch({ '.storescope/storescope.db': 'no database'.repeat(500) });
  await expectRefusal({ folder, env: {} }, ['config:show'], /damaged. Restore it/);
});
