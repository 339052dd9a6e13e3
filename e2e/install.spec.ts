import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { PACKAGE_ROOT } from '../test/program.ts';
import { scratch, writeFiles } from '../test/scratch.ts';
import { hydrated, watchErrors } from './app.ts';

// STORESCOPE_TEST_INSTALL is `tarball`, or `git` for what is committed.

const ENTRIES = {
  scope: 'makeTypeID',
  rules: 'validate',
  client: 'connect',
  storefront: 'UrlBuilder',
  plugin: 'definePlugin',
};

let folder: string;
const installed = (...parts: string[]) => join(folder, 'node_modules/storescope', ...parts);
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(STORESCOPE_|(DATABASE_URL|FORCE_COLOR)$|npm_(?!config_))/.test(name),
  ),
) as NodeJS.ProcessEnv;

function run(command: string, args: string[], cwd = folder) {
  return execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim();
}

test.describe.configure({ mode: 'serial' });

test.beforeAll(() => {
  test.setTimeout(900_000);
  folder = scratch({ 'package.json': '{ "private": true, "type": "module" }' });
  const source =
    process.env.STORESCOPE_TEST_INSTALL === 'git'
      ? `git+${pathToFileURL(resolve(PACKAGE_ROOT))}#${run('git', ['rev-parse', 'HEAD'], PACKAGE_ROOT)}`
      : `./${run('npm', ['pack', '--loglevel=error', '--pack-destination', folder], PACKAGE_ROOT).match(/\S+\.tgz$/)}`;
  run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error', source]);
});

test('npx storescope serve runs the app, with the plug-ins of the starter modules', async ({ page }) => {
  // In a group of its own, since npx passes no signal on.
  const server = spawn('npx', ['--no', 'storescope', 'serve', '--port', '0'], { cwd: folder, env, detached: true });
  const closed = once(server, 'close');
  let output = '';
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (text) => (output += text));
  try {
    await expect.poll(() => output, { timeout: 60_000 }).toMatch(/setup\?token=\S+\n/);
    const link = new URL(output.match(/http\S+setup\S+/)?.[0] ?? '');
    const errors = watchErrors(page);
    async function open(path: string) {
      await page.goto(link.origin + path);
      await hydrated(page);
    }
    async function submitAccount(path: string) {
      await open(path);
      await page.getByLabel('Email').fill('admin@example.com');
      for (const input of await page.locator('[type=password]').all()) await input.fill('seven green kettles');
      await page.locator('[type=submit]').click();
      await page.getByRole('navigation', { name: 'Main' }).waitFor();
    }
    await submitAccount(link.pathname + link.search);
    await page.context().clearCookies();
    await submitAccount('/login');

    await open('/config/design#design/head/default_description');
    await page.getByRole('textbox', { name: 'Page description' }).fill('Fine teas');
    await expect(page.getByText('9 of 160 characters')).toBeVisible();
    await page.getByRole('button', { name: 'Save Config' }).click();
    const storescope = (...args: string[]) => run('npx', ['--no', 'storescope', ...args]);
    await expect.poll(() => storescope('config:show', 'design/head/default_description')).toBe('Fine teas');

    storescope('config:set', 'payment/banktransfer/iban', 'no93 8601 1117 947');
    expect(storescope('config:show', 'payment/banktransfer/iban')).toBe('NO9386011117947');
    expect(errors).toEqual([]);
    expect(output).not.toMatch(/warn|error|⚠/i);
  } finally {
    if (server.pid) process.kill(-server.pid, 'SIGKILL');
    await closed;
  }
});

test('every library entry imports, with its types', () => {
  const { exports } = JSON.parse(readFileSync(installed('package.json'), 'utf8'));
  expect(Object.keys(exports)).toEqual([...Object.keys(ENTRIES), 'package.json'].map((name) => `./${name}`));
  const imports = Object.entries(ENTRIES).map(([entry, name]) => `import { ${name} } from 'storescope/${entry}';`);
  // A type that was lost would be `any`, and pass for a number.
  const misuses = Object.values(ENTRIES).map((name) => `// @ts-expect-error\n${name} satisfies number;`);
  writeFiles(folder, {
    'use.js': `${imports.join('')} console.log([${Object.values(ENTRIES)}].map((value) => typeof value).join());`,
    'use.ts': [...imports, ...misuses].join('\n'),
  });
  expect(run(process.execPath, ['use.js'])).toBe(imports.map(() => 'function').join());

  const nodeTypes = ['--types', 'node', '--typeRoots', join(PACKAGE_ROOT, 'node_modules/@types')];
  for (const [module, resolution] of Object.entries({ nodenext: 'nodenext', esnext: 'bundler' })) {
    const options = [
      '--noEmit',
      '--strict',
      '--skipDefaultLibCheck',
      '--module',
      module,
      '--moduleResolution',
      resolution,
      ...nodeTypes,
    ];
    expect(run(join(PACKAGE_ROOT, 'node_modules/.bin/tsc'), [...options, 'use.ts'])).toBe('');
  }
});

test('the licences of what is bundled ship, and no path of the build does', () => {
  const notices = readFileSync(installed('dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
  for (const name of ['@prisma/client', 'saxes', 'react-hook-form', 'lucide-react', 'tailwindcss'])
    expect(notices).toContain(`\n${name} `);
  expect(notices).toMatch(/SIL OPEN FONT LICENSE/i);

  const files = readdirSync(installed(), { recursive: true, encoding: 'utf8' }).filter((name) =>
    statSync(installed(name)).isFile(),
  );
  const buildPath = (name: string) => {
    const text = readFileSync(installed(name), 'latin1');
    return (
      text.includes(`"${resolve(PACKAGE_ROOT)}"`) ||
      text.includes(`${PACKAGE_ROOT}node_modules`) ||
      text.includes('git-clone')
    );
  };
  expect(files.filter(buildPath)).toEqual([]);
});
