import { existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { expect, onTestFinished, test } from 'vitest';
import { magentoDump } from '../magento-dump.ts';
import { module1, module2 } from '../modules.ts';
import { type Place, startProgram } from '../program.ts';
import { type Files, scratch } from '../scratch.ts';
import { field, group, moduleFiles, section } from '../xml.ts';

// The limits that guard memory and time, tried on the built program, which has little of either.

const MEGABYTE = 2 ** 20;
const HEAP_MEGABYTES = 128;
const PATIENCE_MS = 100_000;
const PHONE = 'desk/help/phone';
const REPORT_PEAK = "process.on('exit', () => console.log('Peak kB:', process.resourceUsage().maxRSS));";

const times = (count: number, make: (n: number) => string) => Array.from({ length: count }, (_, n) => make(n)).join('');

function placeWith(files: Files = {}, heap = HEAP_MEGABYTES): Place {
  const folder = scratch({
    ...moduleFiles(section('desk', group('help', field('phone'))), ''),
    ...files,
    'peak.cjs': REPORT_PEAK,
  });
  return {
    folder,
    env: { STORESCOPE_MODULES: 'modules', NODE_OPTIONS: `--max-old-space-size=${heap} --require ./peak.cjs` },
  };
}

async function runCapped(place: Place, args: string[], input: Iterable<string | Buffer> = []) {
  const running = startProgram(place, args);
  const impatience = setTimeout(() => running.process.kill('SIGKILL'), PATIENCE_MS);
  // A refusal closes the pipe early.
  await pipeline(Readable.from(input), running.process.stdin).catch(() => {});
  const status = await running.ended;
  clearTimeout(impatience);
  return {
    status,
    ...running.output,
    peakMegabytes: Number(running.output.stdout.match(/Peak kB: (\d+)/)?.[1]) / 1024,
  };
}

const place = placeWith();
const importing = (format: string, input: Iterable<string | Buffer>, where = place) =>
  runCapped(where, ['config:import', '--format', format, '-'], input);

const lint = (root: string) =>
  runCapped({ ...place, env: { ...place.env, STORESCOPE_MODULES: root } }, ['schema:lint']);

/** `head`, then `piece` over and over for so many bytes, then `tail`. Nothing is held. */
function* repeating(head: string, piece: string, bytes: number, tail = '') {
  const block = Buffer.from(piece.repeat(Math.ceil(MEGABYTE / piece.length)));
  yield head;
  for (let left = bytes; left > 0; left -= block.length) yield block.subarray(0, left);
  yield tail;
}

test('a dump streams through a process that has a fraction of its size', async () => {
  const megabytes = Number(process.env.STORESCOPE_TEST_DUMP_MEGABYTES ?? 300);
  const row = `(1,'It\\'s an order; with /* no */ comment',${'1234567,'.repeat(20)}NULL),`;
  const statement = `INSERT INTO \`sales_order\` VALUES ${row.repeat(4000)}(0);\n`;
  const bytes = Math.ceil((megabytes * MEGABYTE) / statement.length) * statement.length;
  const dump = repeating('', statement, bytes, magentoDump([['stores', 7, PHONE, 'at the end']]));
  const { status, peakMegabytes } = await importing('sql', dump, place);
  expect(status).toBe(0);
  expect(peakMegabytes).toBeLessThan(250);
  expect((await runCapped(place, ['config:show', PHONE, '--scope=stores', '--scope-code=oslo'])).stdout).toContain(
    'at the end',
  );
});

const INSERT = 'INSERT INTO core_config_data VALUES ';
const NO_ROOM = 'too much to read in the';

function* storeTables() {
  for (let n = 0; ; n++) yield `INSERT INTO shop${n}_store VALUES ${Array(1000).fill("(1,'a',1,1,'A',0,1)")};\n`;
}

test.each([
  { of: 'one byte too many', format: 'json', input: repeating('', ' ', 128 * MEGABYTE + 1), says: 'over 128 MB' },
  { of: 'one byte too many', format: 'csv', input: repeating('', ' ', 128 * MEGABYTE + 1), says: 'over 128 MB' },
  { of: 'one byte too many', format: 'env', input: repeating('', ' ', 128 * MEGABYTE + 1), says: 'over 128 MB' },
  { of: 'one byte too many', format: 'php', input: repeating('', ' ', 16 * MEGABYTE + 1), says: 'over 16 MB' },
  { of: 'one byte too many', format: 'magerun', input: repeating('', ' ', 32 * MEGABYTE + 1), says: 'over 32 MB' },
  { of: 'no end', format: 'yaml', input: repeating('', ' ', Number.POSITIVE_INFINITY), says: 'over 32 MB' },
  {
    of: 'an endless statement',
    format: 'sql',
    input: repeating(`${INSERT}('`, 'x', Number.POSITIVE_INFINITY),
    says: 'over 128 MB',
  },
  {
    of: 'endless values',
    format: 'sql',
    input: repeating('', `${INSERT}(1,'default',0,'a/b/c','');\n`, Number.POSITIVE_INFINITY),
    says: NO_ROOM,
  },
  { of: 'endless tables that may hold stores', format: 'sql', input: storeTables(), says: NO_ROOM },
  { of: 'tiny nodes', format: 'json', input: repeating('[', '{},', 6 * MEGABYTE, '{}]'), says: NO_ROOM },
  { of: 'tiny nodes', format: 'yaml', input: repeating('[', '[],', 3 * MEGABYTE, ']'), says: NO_ROOM },
  { of: 'tiny nodes', format: 'php', input: repeating('<?php return [', '1,', 4 * MEGABYTE, '];'), says: NO_ROOM },
  { of: 'tiny rows', format: 'csv', input: repeating('path,value\n', 'a,b\n', 8 * MEGABYTE), says: NO_ROOM },
  { of: 'tiny rows', format: 'env', input: repeating('', 'x\n', 8 * MEGABYTE), says: NO_ROOM },
  { of: 'deep nesting', format: 'json', input: [`${'['.repeat(50_000)}${']'.repeat(50_000)}`], says: '64 levels' },
  { of: 'deep nesting', format: 'yaml', input: [`${'['.repeat(20_000)}${']'.repeat(20_000)}`], says: 'standard input' },
  {
    of: 'a doubling array',
    format: 'php',
    input: [`<?php $a = [1]; ${'$a = [$a, $a];'.repeat(40)} return $a;`],
    says: 'more data',
  },
  {
    of: 'a list of ranges',
    format: 'php',
    input: ["<?php return array_map('range', range(1, 9000), range(9001, 18000));"],
    says: 'more data',
  },
  {
    of: 'a phrase of marks',
    format: 'php',
    input: [`<?php return __('${'%1'.repeat(400_000)}', '${'x'.repeat(1000)}');`],
    says: 'cannot be read',
  },
  {
    of: 'endless appending after a gap',
    format: 'php',
    input: ['<?php $a = [5 => 1]; while (true) $a[] = 1;'],
    says: 'more data',
  },
  {
    of: 'one text of escapes',
    format: 'json',
    input: repeating('"', '\\n', 16 * MEGABYTE, '"'),
    says: 'a text too long',
  },
  { of: 'one text of escapes', format: 'env', input: repeating('A="', '\\n', 16 * MEGABYTE), says: 'a text too long' },
  {
    of: 'one text of escapes',
    format: 'sql',
    input: repeating(`${INSERT}('`, '\\n', 16 * MEGABYTE, "';"),
    says: 'a text too long',
  },
])('$format of $of is refused in one line', async ({ format, input, says }) => {
  const { status, stderr } = await importing(format, input);
  expect([status, stderr.slice(0, 1000)]).toEqual([1, expect.stringMatching(new RegExp(`^Error: .*${says}.*\n$`))]);
});

const csv = (count: number) => `path,value\n${times(count, (n) => `a/b/c${n},1\n`)}`;

test('an import just short of what memory allows goes through', async () => {
  const small = placeWith({}, 96);
  expect((await importing('csv', [csv(33_000)], small)).stderr).toContain(NO_ROOM);
  expect((await importing('csv', [csv(32_000)], small)).stdout).toContain('32000 added');
});

test('the files of one import share its memory', async () => {
  const small = placeWith({ 'a.csv': csv(20_000), 'b.csv': csv(20_000) }, 96);
  expect((await runCapped(small, ['config:import', 'a.csv', 'b.csv'])).stderr).toContain(`b.csv there is ${NO_ROOM}`);
});

test('a root of modules has 50,000 folders', async () => {
  // On a disk, making and removing them would take ten seconds.
  const root = existsSync('/dev/shm') ? mkdtempSync('/dev/shm/storescope-') : scratch();
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (let n = 0; n < 50_000; n++) mkdirSync(join(root, String(n)));
  expect((await lint(root)).stderr).toMatch(/^Error: .* more than 50000 folders/);
});

const doubling = Array.from(
  { length: 40 },
  (_, n) => `<group id="g${n + 1}"><group id="a" extends="other/g${n}"/><group id="b" extends="other/g${n}"/></group>`,
);
const entities = Array.from({ length: 30 }, (_, n) => `<!ENTITY e${n + 1} "&e${n};&e${n};">`);
const inSection = (xml: string) => `<config><system><section id="other">${xml}</section></system></config>`;

test.each([
  { of: 'a byte too many', system: '<config/>'.padEnd(5_000_001), says: 'too-large' },
  { of: 'deep nesting', system: '<a>'.repeat(1_000_000), says: 'too-deep' },
  {
    of: 'entities that double',
    system: `<!DOCTYPE config [<!ENTITY e0 "x">${entities.join('')}]><config>&e30;</config>`,
    says: 'entit',
  },
  { of: 'extends that double', system: inSection(`<group id="g0"/>${doubling.join('')}`), says: 'too-large' },
])('a module file of $of is reported, and the other modules load', async ({ system, says }) => {
  const broken = placeWith({
    'modules/Test_Other/etc/module.xml': '<config><module name="Test_Other"/></config>',
    'modules/Test_Other/etc/adminhtml/system.xml': system,
  });
  expect(await runCapped(broken, ['schema:lint'])).toMatchObject({ status: 1, stdout: expect.stringContaining(says) });
  expect((await runCapped(broken, ['config:set', PHONE, '1'])).status).toBe(0);
});

test("Magento 1's extends search 10 million elements", async () => {
  const system = `<sections/><all>${times(2000, (n) => `<a${n}/>`)}</all>${times(2400, (n) => `<b${n} extends="/config/all/none"/>`)}`;
  expect((await lint(scratch(module1('Acme_Old', { system })))).stdout).toContain('one search too many');
});

test('extends make 150,000 copies in all', async () => {
  const copied = `<section id="other"><group id="g">${times(999, (n) => `<field id="f${n}"/>`)}</group></section>`;
  const copying = (n: number) =>
    `<section id="s${n}">${times(50, (i) => `<group id="g${i}" extends="other/g"/>`)}</section>`;
  const crowded = placeWith(
    module2('Test_Other', { folder: 'modules/Test_Other', system: copied + times(4, copying) }),
    192,
  );
  const { stdout, peakMegabytes } = await runCapped(crowded, ['schema:lint']);
  expect(stdout.match(/150000 in all.*/g)).toEqual([expect.stringContaining('"s3"')]);
  expect(peakMegabytes).toBeLessThan(400);
});
