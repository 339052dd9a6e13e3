import { afterAll, beforeAll, expect, test } from 'vitest';
import { KeyRing, randomKey } from '../lib/secrets/index.ts';
import { magentoDump } from './magento-dump.ts';
import { startMariadb } from './mariadb.ts';
import { runProgram } from './program.ts';
import { openTestShop, testPlace } from './shop.ts';
import { ENCRYPTED, field, group, moduleFiles, section } from './xml.ts';

const system = section(
  'desk',
  group('help', [
    field('title'),
    field('phone'),
    field('fixed'),
    field('bands', { body: '<backend_model>adminhtml/system_config_backend_serialized_array</backend_model>' }),
    field('pass', { type: 'obscure' }),
    field('token', { type: 'obscure', body: ENCRYPTED }),
  ]),
);
const [title, phone, pass, token] = ['title', 'phone', 'pass', 'token'].map((id) => `desk/help/${id}`) as [
  string,
  string,
  string,
  string,
];
const key = randomKey();
const ring = new KeyRing(key);

let mariadb: Awaited<ReturnType<typeof startMariadb>>;
beforeAll(async () => {
  mariadb = await startMariadb();
});
afterAll(() => mariadb?.stop());

/** The files of an installation whose tables, under a prefix of their own, hold four rows. */
async function install(prefix: string) {
  await mariadb.query(
    magentoDump(
      [
        ['default', 0, title, 'Shop'],
        ['stores', 9, title, 'Rain'],
        ['default', 0, pass, 'plain'],
        ['default', 0, token, ring.encrypt('first')],
      ],
      prefix,
    ),
  );
  const modules = Object.entries(moduleFiles(system, '')).map(([name, text]) => [
    name.replace('modules/Test_Shop', 'magento/app/code/Test/Shop'),
    text,
  ]);
  const files: Record<string, string> = {
    ...Object.fromEntries(modules),
    'magento/app/etc/config.php':
      "<?php return ['modules' => ['Test_Shop' => 1], 'system' => ['default' => ['desk' => ['help' => ['fixed' => 'In a file']]]]];",
    'magento/app/etc/env.php': `<?php return ['crypt' => ['key' => '${key}'], 'db' => ['table_prefix' => '${prefix}',
      'connection' => ['default' => ['host' => '127.0.0.1:${mariadb.port}', 'dbname' => 'magento', 'username' => 'root', 'password' => '']]]];`,
  };
  async function theirRows() {
    const rows = (await mariadb.query(`SELECT * FROM ${prefix}core_config_data`)) as {
      scope_id: number;
      path: string;
      value: string | null;
    }[];
    return Object.fromEntries(
      rows.map(({ scope_id, path, value }) => [
        `${scope_id} ${path}`,
        value && path === token ? `encrypted ${ring.decrypt(value)}` : value,
      ]),
    );
  }
  return { files, theirRows };
}

test("a pull into a new database takes the installation's modules, files, keys, stores and rows", async () => {
  const place = await testPlace({ files: (await install('a_')).files });
  expect((await runProgram(place, ['magento:pull', 'magento'])).status).toBe(0);
  const shown = await runProgram(place, ['config:show', '--json', '--reveal', '--scope=stores', '--scope-code=bergen']);
  expect(JSON.parse(shown.stdout)).toEqual({
    [title]: 'Rain',
    [pass]: 'plain',
    [token]: 'first',
    'desk/help/fixed': 'In a file',
  });
  expect((await runProgram(place, ['magento:push', 'magento'])).stdout).toBe('Nothing to push.\n');
});

test('a push writes what changed here, by their ids and under their key, and only with --force', async () => {
  const { files, theirRows } = await install('b_');
  const { cli, set, unset } = await openTestShop({ system, files, env: { STORESCOPE_CONFIG_FILES: '' } });
  expect((await cli('magento:push', 'magento')).stderr).toContain('magento:pull first');
  await cli('magento:pull', 'magento');
  const pulled = await theirRows();

  await set(title, null, 'oslo');
  await unset(title, 'bergen');
  await set(pass, 'new plain');
  await set(token, 'second');
  await set(title, 'Only here', 'porto');
  const dryRun = await cli('magento:push', 'magento');
  expect(dryRun).toMatchObject({
    stdout: expect.stringContaining(`- ${title} [stores bergen] "Rain"`),
    stderr: expect.stringContaining('stores porto'),
  });
  expect(dryRun.stdout).not.toContain('plain');
  expect(await theirRows()).toEqual(pulled);

  expect((await cli('magento:push', 'magento', '--force')).stdout).toContain('cache:clean config');
  expect(await theirRows()).toEqual({
    [`0 ${title}`]: 'Shop',
    [`7 ${title}`]: null,
    [`0 ${pass}`]: 'new plain',
    [`0 ${token}`]: 'encrypted second',
  });
  expect((await cli('magento:push', 'magento')).stdout).toBe('Nothing to push.\n');
});

test('a push is refused whole over a row that changed there, or that their database refuses; a pull keeps our other edits', async () => {
  const { files, theirRows } = await install('c_');
  const { cli, set, get } = await openTestShop({ system, files, env: { STORESCOPE_CONFIG_FILES: '' } });
  await cli('magento:pull', 'magento');
  await set(phone, '100');
  await set(title, 'refused');
  const pulled = await theirRows();
  expect(await cli('magento:push', 'magento', '--force')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Nothing was changed there'),
  });
  expect(await theirRows()).toEqual(pulled);

  await mariadb.query(
    "UPDATE c_core_config_data SET value = 'Theirs' WHERE config_id = 1; DELETE FROM c_core_config_data WHERE config_id = 2",
  );
  expect(await cli('magento:push', 'magento', '--force')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('changed in Magento since the pull'),
  });
  expect(await theirRows()).not.toHaveProperty([`0 ${phone}`]);

  expect((await cli('magento:pull', 'magento')).stderr).toContain('changed on both sides');
  expect([await get(title, 'bergen'), await get(phone)]).toEqual(['Theirs', '100']);
  await cli('magento:push', 'magento', '--force');
  expect(await theirRows()).toMatchObject({ [`0 ${phone}`]: '100', [`0 ${title}`]: 'Theirs' });
});

test('a row that a pull had to skip is not deleted by a push; --overwrite takes back what was changed here', async () => {
  const { files, theirRows } = await install('d_');
  await mariadb.query(`INSERT INTO d_core_config_data VALUES (9, 'default', 0, '${phone}', 'a\\0b')`);
  const { cli, unset, get } = await openTestShop({ system, files, env: { STORESCOPE_CONFIG_FILES: '' } });
  const pulled = await theirRows();
  expect((await cli('magento:pull', 'magento')).stderr).toContain('NUL');
  await unset(title);
  await cli('magento:pull', 'magento', '--overwrite');
  expect(await get(title)).toBe('Shop');
  expect((await cli('magento:push', 'magento', '--force')).stdout).toBe('Nothing to push.\n');
  expect(await theirRows()).toEqual(pulled);
});

test('a table goes to Magento 1 PHP-serialized, and then counts as the same on both sides', async () => {
  const { theirRows } = await install('e_');
  await mariadb.query(
    'RENAME TABLE e_store TO e_core_store, e_store_group TO e_core_store_group, e_store_website TO e_core_website',
  );
  const files = {
    'old/app/etc/local.xml': `<config><global><resources><db><table_prefix>e_</table_prefix></db><default_setup><connection>
      <host>127.0.0.1:${mariadb.port}</host><username>root</username><dbname>magento</dbname>
      </connection></default_setup></resources></global></config>`,
  };
  const { cli, set } = await openTestShop({ system, files });
  await cli('magento:pull', 'old');
  await set('desk/help/bands', '[{"to":"Tromsø","by":["van"]}]');
  await set(phone, '["text"]');
  await cli('magento:push', 'old', '--force');
  expect(await theirRows()).toMatchObject({
    '0 desk/help/bands': 'a:1:{i:0;a:2:{s:2:"to";s:7:"Tromsø";s:2:"by";a:1:{i:0;s:3:"van";}}}',
    [`0 ${phone}`]: '["text"]',
  });

  expect((await cli('magento:pull', 'old')).stdout).toContain('Nothing changed.');
  await set('desk/help/bands', '[]');
  await cli('magento:push', 'old', '--force');
  expect(await theirRows()).toMatchObject({ '0 desk/help/bands': 'a:0:{}' });
});

test('an SQL export loads into MariaDB', async () => {
  await mariadb.query(magentoDump([['default', 0, title, 'Shop']]));
  const { cli, set } = await openTestShop({ system, stores: false });
  const awkward = 'it\'s \\ "a"\r\n😀; --';
  await set(title, awkward);
  await mariadb.query((await cli('config:export', '--format=sql')).stdout);
  expect(await mariadb.query('SELECT value FROM core_config_data')).toEqual([{ value: awkward }]);
});
