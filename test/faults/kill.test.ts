import { once } from 'node:events';
import { expect, test } from 'vitest';
import { startProgram } from '../program.ts';
import { testPlace } from '../shop.ts';
import { field, group, section } from '../xml.ts';
import { newToken, serveApi, succeed } from './doors.ts';
import { killAfter, moments, spanOf } from './moments.ts';

const WRITERS = ['a', 'b', 'c'];
const FIELDS = ['one', 'two', 'three', 'four'];
const system = section(
  'load',
  WRITERS.map((writer) =>
    group(
      writer,
      FIELDS.map((id) => field(id)),
    ),
  ),
);

test('killed during saves, a server keeps every one that it acknowledged, and no half of any', async () => {
  const place = await testPlace({ system });
  const token = await newToken(place);
  const acknowledged = new Map<number, string>();
  let sent = 0;

  for (const moment of moments(5, 41)) {
    const server = await serveApi(place, token);
    async function saveAs(writer: string) {
      const value = String(++sent);
      const set = Object.fromEntries(FIELDS.map((id) => [`load/${writer}/${id}`, value]));
      const answer = await server.save(set).catch(() => undefined);
      if (!answer) return false;
      expect(answer.status).toBe(200);
      expect(acknowledged.has(answer.revision)).toBe(false);
      return acknowledged.set(answer.revision, value);
    }
    await saveAs('a');
    const writing = WRITERS.map(async (writer) => {
      for (let left = 60; left > 0 && (await saveAs(writer)); ) left--;
    });
    await Promise.all([killAfter(server, moment * 250), ...writing]);
  }

  const server = await serveApi(place, token);
  const history: { revision: number; changes: { path: string; after: string }[] }[] = JSON.parse(
    await succeed(place, 'config:history', '--json', '--limit', '1000'),
  ).toReversed();
  expect(history.map(({ revision }) => revision)).toEqual(history.map((_, index) => index + 1));
  const saved = history.map(({ changes }) => changes.map(({ after }) => after));
  expect(saved).toEqual(saved.map(([value]) => FIELDS.map(() => value)));
  expect([...acknowledged.keys()].map((revision) => saved[revision - 1]?.[0])).toEqual([...acknowledged.values()]);
  const latest = new Map(history.flatMap(({ changes }) => changes.map(({ path, after }) => [path, after])));
  for (const [path, value] of latest) expect(await server.read(path)).toBe(value);
});

test('a killed import lands whole or not at all', async () => {
  const ROWS = 12_000;
  const place = await testPlace({ system });
  async function startImport(round: number) {
    const running = startProgram(place, ['config:import', '--format', 'csv', '-']);
    const rows = Array.from({ length: ROWS }, (_, n) => `load/many/f${n},round ${round}\n`);
    // More than a pipe holds, so the program has started by the time it is all written.
    await once(running.process.stdin.end(`path,value\n${rows.join('')}`), 'finish');
    return running;
  }
  const span = await spanOf(await startImport(0));

  let held = 'round 0';
  for (const [index, moment] of moments(5, 42).entries()) {
    const running = await startImport(index + 1);
    // The writing comes after the reading and the checking.
    await killAfter(running, span * (0.3 + 0.7 * moment));
    const values = (await succeed(place, 'config:export', '--format', 'csv')).match(/round \d+/g) ?? [];
    const allowed = [`round ${index + 1}`, ...(running.output.stdout.includes('revision') ? [] : [held])];
    expect([values.length, new Set(values).size]).toEqual([ROWS, 1]);
    expect(allowed).toContain(values[0]);
    held = values[0] ?? '';
  }
  await spanOf(await startImport(9));
});
