import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { Room } from '../../value-files/index.ts';
import { readDump } from './read-dump.ts';

const HEADER = '-- MariaDB dump 10.19  Distrib 10.11.6-MariaDB\n--\n';
const ENDING = '-- Dump completed on 2026-01-05  8:00:00\n';
const row = (id: number) => `(${id},'default',0,'a/b/c${id}','v${id}')`;
const insert = (...ids: number[]) => `INSERT INTO \`core_config_data\` VALUES\n${ids.map(row).join(',\n')};\n`;
const LOST = 'mysqldump: Error 2013: Lost connection to server during query when dumping table `sales` at row: 9\n';

async function read(text: string, size = 5) {
  const chunks = text.match(new RegExp(`[^]{1,${size}}`, 'g'))?.map((piece) => Buffer.from(piece)) ?? [];
  const { entries, warnings = [] } = await readDump(Readable.from(chunks), 'a.sql', new Room());
  return {
    values: entries.map(({ value }) => value).join(),
    places: entries.map(({ place }) => place),
    warnings: warnings.map(({ place, reason }) => `${place}: ${reason}`).join('\n'),
  };
}

test.each([
  'mysqldump: [Warning] Using a password on the command line interface can be insecure.',
  "Warning: A partial dump holds every GTID. If you don't want that, say so; or don't.",
  "/usr/bin/mysqldump: Deprecated program name, use '/usr/bin/mariadb-dump' instead",
  "mysqldump: Error: 'Access denied; you need the PROCESS privilege' when trying to dump tablespaces",
  'Enter password: ',
])('no row is lost to the line: %s', async (message) => {
  for (const size of [3, 5000]) {
    expect(await read(`${message}\n${insert(1)}${message}\n${insert(2)}`, size)).toMatchObject({
      values: 'v1,v2',
      warnings: expect.stringMatching(/line 1: .*passed over.*\n.*line 4: /),
    });
  }
});

test('a message between two rows is passed over, and one in a value is its text', async () => {
  const text = insert(1, 2).replace(',\n', ",\nmysqldump: [Warning] It's late; go on\n").replace('v1', LOST);
  expect((await read(text)).values).toBe(`${LOST},v2`);
});

test.each(['\n', '\r\n', '\r'])('lines that end in %j are counted, and end comments and routines', async (end) => {
  const routine = `DELIMITER ;;\nCREATE PROCEDURE p() BEGIN DO 1;\n${insert(9)}END ;;\nDELIMITER ;\n`;
  expect(await read(`${HEADER}${routine}${insert(1, 2)}${ENDING}`.replaceAll('\n', end))).toEqual({
    values: 'v1,v2',
    places: ['a.sql, line 10', 'a.sql, line 11'],
    warnings: '',
  });
});

test.each([
  { text: HEADER + insert(1), says: 'lacks its ending, "-- Dump completed"' },
  { text: `LOCK TABLES core_config_data WRITE;\n${insert(1)}`, says: '"UNLOCK TABLES"' },
  { text: `START TRANSACTION;\n${insert(1)}`, says: '"COMMIT"' },
  { text: insert(1).slice(0, -2), says: 'no semicolon' },
  { text: HEADER + insert(1) + LOST + ENDING, says: 'line 5: This message is passed over: mysqldump: Error 2013' },
])('a dump is read with the warning: $says', async ({ text, says }) => {
  expect(await read(text)).toMatchObject({ values: 'v1', warnings: expect.stringContaining(says) });
});

test.each([
  { text: HEADER + insert(1, 2).slice(0, -2), says: 'in the middle of the statement at line 3' },
  { text: HEADER + insert(1) + LOST, says: /line 5: the dump is incomplete.*Lost connection/ },
  { text: `${insert(1).slice(0, -2)},\n${LOST}`, says: /line 3: .*Lost connection/ },
  { text: HEADER + insert(1) + LOST.replace('sales', 'core_config_data') + ENDING, says: 'line 5' },
  { text: "mysqldump: Got error: 1045: Access denied for user 'shop'\n", says: /line 1: .*Access denied/ },
])('a dump is refused: $says', async ({ text, says }) => {
  await expect(read(text)).rejects.toThrow(says);
});
