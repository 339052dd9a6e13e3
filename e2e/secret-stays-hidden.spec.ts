import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { createToken } from '../lib/access/index.ts';
import { FORMATS } from '../lib/value-files/index.ts';
import { PACKAGE_ROOT } from '../test/program.ts';
import { admin } from '../test/shop.ts';
import { ENCRYPTED, field, group, section } from '../test/xml.ts';
import { useApp } from './app.ts';

const MARK = 'marked-7f3a9c';
const [TOKEN, PASS, FIXED] = ['post/relay/token', 'post/relay/pass', 'post/relay/fixed'];

const app = useApp({
  system: section(
    'post',
    group('relay', [
      field('token', { type: 'obscure', body: ENCRYPTED }),
      field('pass', { type: 'password' }),
      field('fixed', { type: 'obscure' }),
    ]),
  ),
  env: {
    CONFIG__DEFAULT__POST__RELAY__FIXED: `${MARK} in a variable`,
    STORESCOPE_LOG_LEVEL: 'debug',
    DATABASE_URL: '',
  },
});

function filesUnder(folder: string) {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    statSync(join(folder, name)).isFile(),
  );
}

/** Found on disk, so that a new page is searched too. */
function adminPages() {
  return filesUnder(join(PACKAGE_ROOT, 'app/(admin)'))
    .filter((name) => name.endsWith('page.tsx'))
    .map(
      (name) =>
        `/${name
          .replace(/\/?page\.tsx$/, '')
          .replace('[section]', 'post')
          .replace(/\[\w+\]/, '2')}`,
    );
}

test('a secret that is saved, rotated and exported shows nowhere in clear', async ({ page }) => {
  const seen = new Map<string, string>();
  const run = async (...args: string[]) => {
    const { status, stdout, stderr } = await app.cli(...args);
    expect(status, stderr).toBe(0);
    seen.set(args.slice(0, 3).join(' '), stdout + stderr);
  };
  const callApi = async (token: string, path: string, data?: object) => {
    const headers = { authorization: `Bearer ${token}` };
    return (
      await page.request.fetch(`${app.url}/api/v1/${path}`, { method: data ? 'PATCH' : 'GET', headers, data })
    ).text();
  };

  await app.open(page, '/config/post#post/relay/token');
  await page.getByRole('textbox', { name: 'Token' }).fill(`${MARK} from the form`);
  // Caught on the way, since the browser drops a streamed body once the page has read it.
  await page.route('**/data/save', async (route) => {
    const response = await route.fetch();
    seen.set('the reply to the save', await response.text());
    await route.fulfill({ response });
  });
  await page.getByRole('button', { name: 'Save Config' }).click();
  await expect.poll(() => seen.get('the reply to the save')).toContain('"ok":true');

  const writer = await createToken(app.shop, admin, { name: 'writer', write: true });
  seen.set('PATCH', await callApi(writer.token, 'config?store=oslo', { set: { [PASS]: `${MARK} from the API` } }));
  seen.set('a clash', await callApi(writer.token, 'config', { set: { [TOKEN]: MARK }, baseRevision: 1 }));
  await run('config:set', PASS, `${MARK} in a lock`, '--scope=stores', '--scope-code=porto', '--lock-env');
  await run('proposal:create', 'An empty one');
  await run('proposal:create', 'A new token');
  await run('config:set', TOKEN, `${MARK} in a proposal`, '--proposal', '2');

  await run('encryption:key:generate', '--force');
  await run('encryption:key:status', '--log', 'on');
  const secrets = async () => [
    await app.get(TOKEN),
    await app.get(PASS, 'oslo'),
    await app.get(PASS, 'porto'),
    await app.get(FIXED),
  ];
  const expected = ['from the form', 'from the API', 'in a lock', 'in a variable'].map((how) => `${MARK} ${how}`);
  expect(await secrets()).toEqual(expected);
  await run('encryption:key:reencrypt', '--force');
  await run('encryption:key:invalidate', '--force');
  expect(await secrets()).toEqual(expected);

  await Promise.all([
    run('config:show'),
    run('config:history'),
    run('proposal:show', '2', '--json'),
    ...FORMATS.map((format) => run('config:export', '--format', format)),
  ]);

  await app.signIn(page);
  const { token } = await createToken(app.shop, admin, { name: 'reader' });
  const queries = ['', '?store=oslo', '?store=porto'];
  const dataRoutes = [
    ...['default', 'oslo', 'porto'].flatMap((code) => [
      `/data/section-values?section=post&scope=${app.at(code)}&version=0`,
      `/data/search?scope=${app.at(code)}`,
      `/data/section?section=post&store=${code}`,
      ...[TOKEN, PASS, FIXED].map((path) => `/data/cell?path=${path}&scope=${app.at(code)}`),
    ]),
    `/data/overrides?path=${PASS}&scope=${app.at()}`,
    '/data/search/values?q=marked',
    '/data/export?format=json&secrets=true',
  ];
  for (const path of [...adminPages().flatMap((each) => queries.map((query) => each + query)), ...dataRoutes]) {
    const response = await page.request.get(app.url + path);
    expect(response.status(), path).toBe(200);
    expect(response.url()).not.toContain('/login');
    seen.set(path, await response.text());
  }
  for (const path of [
    'config',
    `config/${TOKEN}`,
    `config/${FIXED}?reveal=true`,
    'config?store=oslo',
    'snapshot',
    'history',
    'proposals/2',
    'config?proposal=2',
    'schema',
  ]) {
    seen.set(`API ${path}`, await callApi(token, path));
  }
  expect(seen.get('API config')).toContain('******');

  const data = join(app.folder, 'data');
  for (const name of filesUnder(data)) seen.set(name, readFileSync(join(data, name), 'latin1'));
  expect([...seen.keys()]).toEqual(
    expect.arrayContaining(['storescope.db', 'storescope.db-wal', 'env.php', '/history']),
  );
  seen.set("the server's log", app.server.output.stdout + app.server.output.stderr);

  expect([...seen].filter(([, text]) => text.includes(MARK)).map(([where]) => where)).toEqual([]);
});
