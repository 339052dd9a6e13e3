import { afterAll, beforeAll, expect, test } from 'vitest';
import { startMariadb } from '../../test/mariadb.ts';
import { actorWith, admin, openShopAt, openTestShop, type TestShop } from '../../test/shop.ts';
import { Resource } from '../access/index.ts';
import { KeyRing, randomKey } from '../secrets/index.ts';
import { reencryptColumn } from './index.ts';

const [OLD, NEW] = [randomKey(), randomKey()];
const old = new KeyRing(OLD);
const onlyNew = new KeyRing(`invalid ${NEW}`);

let mariadb: Awaited<ReturnType<typeof startMariadb>>;
let place: TestShop;

beforeAll(async () => {
  mariadb = await startMariadb();
  const connection = `['host' => '127.0.0.1:${mariadb.port}', 'dbname' => 'magento', 'username' => 'root']`;
  const env = `<?php return ['crypt' => ['key' => '${OLD} ${NEW}'],
    'db' => ['table_prefix' => 'm_', 'connection' => ['default' => ${connection}]]];`;
  place = await openTestShop({
    files: { 'shop/app/etc/env.php': env },
    env: { STORESCOPE_CONFIG_FILES: './shop/app/etc/env.php' },
  });
});
afterAll(() => mariadb?.stop());

async function secretsIn(table: string) {
  const rows = (await mariadb.query(`SELECT secret FROM ${table}`)) as { secret: string | Buffer | null }[];
  return rows.map(({ secret }) => secret && String(secret));
}

test('a dry run counts; a forced one rewrites every batch and leaves the rest alone', async () => {
  const lost = new KeyRing(randomKey()).encrypt('lost');
  const many = Array.from({ length: 1001 }, (_, i) => `('${old.encrypt(`secret ${i}`)}')`);
  await mariadb.query(`CREATE TABLE m_token (id INT AUTO_INCREMENT PRIMARY KEY, secret TEXT);
    INSERT INTO m_token (secret) VALUES (NULL), ('10:30:00'), ('${lost}'), ${many}`);
  const before = await secretsIn('m_token');
  const command = ['encryption:key:reencrypt', '--table', 'token', '--column', 'secret'];

  expect(await place.cli(...command)).toMatchObject({
    stdout: expect.stringContaining('Would re-encrypt 1001'),
    stderr: expect.stringContaining('m_token.secret in row 3'),
  });
  expect(await secretsIn('m_token')).toEqual(before);

  expect((await place.cli(...command, '--force')).status).toBe(0);
  const after = await secretsIn('m_token');
  expect(after.slice(0, 3)).toEqual([null, '10:30:00', lost]);
  expect(after.slice(3).map((text) => onlyNew.decrypt(text ?? ''))).toEqual(many.map((_, i) => `secret ${i}`));
});

test('a blob under a key of two columns, encrypted twice', async () => {
  await mariadb.query(`CREATE TABLE m_factor (who INT, \`how?\` CHAR(3), secret BLOB, PRIMARY KEY (who, \`how?\`));
    INSERT INTO m_factor VALUES (1, 'otp', '${old.encrypt(JSON.stringify({ seed: old.encrypt('plum') }))}')`);
  await reencryptColumn(place.shop, admin, { table: 'm_factor', column: 'SECRET', force: true });
  const [outer] = await secretsIn('m_factor');
  expect(onlyNew.decrypt(JSON.parse(onlyNew.decrypt(outer ?? '') ?? '').seed)).toBe('plum');
});

test('names that are wrong, a ring that Magento lacks, and a folder named by a user are refused', async () => {
  await mariadb.query('CREATE TABLE m_heap (secret TEXT)');
  const input = { table: 'heap', column: 'secret', force: true };
  await expect(reencryptColumn(place.shop, admin, { ...input, table: "no' table`" })).rejects.toThrow(/no table/);
  await expect(reencryptColumn(place.shop, admin, { ...input, column: 'other' })).rejects.toThrow(/It has secret/);
  await expect(reencryptColumn(place.shop, admin, input)).rejects.toThrow(/primary key/);

  const stranger = await openShopAt(place, { STORESCOPE_CRYPT_KEYS: `${OLD} ${randomKey()}` });
  await expect(reencryptColumn(stranger, admin, input)).rejects.toThrow(/lacks key 1/);
  const user = actorWith({ [Resource.keys]: 'write' });
  await expect(reencryptColumn(place.shop, user, { ...input, magento: place.folder })).rejects.toThrow(/command line/);
});
