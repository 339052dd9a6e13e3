import { readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { MODULE, SOURCE, testSchema, xmlField } from '../../../test/schema.ts';
import { writeFiles } from '../../../test/scratch.ts';
import { field } from '../../../test/xml.ts';
import { websiteScope } from '../../scope/index.ts';
import { filesChanged } from '../index.ts';

const ENTRY = `${MODULE}/etc/plugin.ts`;
const BROWSER = `${MODULE}/etc/plugin.browser.tsx`;
const plugin = (tables: string) =>
  `import { definePlugin, refuse } from 'storescope/plugin';\nexport default definePlugin({ ${tables} });`;
const sourced = (id: string, source: string) => xmlField(id, 'select', { source_model: source });

const { schema, options, check, control, fieldAt, context } = await testSchema({
  fields: [
    xmlField('zone'),
    sourced('depot', 'Depots'),
    sourced('on', `${SOURCE}Yesno`),
    sourced('broken', 'Throws'),
    xmlField('code', 'text', { backend_model: 'Code', validate: 'even' }),
    xmlField('key', 'text', { backend_model: 'Key' }),
    xmlField('odd', 'text', { backend_model: 'Throws' }),
    xmlField('fees', 'text', { frontend_model: 'Fees' }),
    xmlField('ping', 'button', { button_url: 'acme/ping' }),
    xmlField('idle', 'button'),
    field('noted', { body: '<comment model="Throws">As written</comment>' }),
  ],
  files: {
    [ENTRY]: plugin(`
        sources: {
          Depots: { options: async ({ sibling, scope }) => [{ value: scope, label: sibling('zone') }] },
          ${JSON.stringify(`${SOURCE}Yesno`)}: { options: { y: 'Aye' } },
          Throws: { options: ({ sibling }) => { throw new Error('bad key ' + sibling('key')); } },
        },
        backends: {
          Code: { save(value, { warn, write }) { warn('Noted.'); write('shop/main/length', value.length); return '#' + value; } },
          Key: { encrypted: true, save: (value) => refuse('No such key: ' + value) },
          Throws: { save: (value) => value.nothing.here },
        },
        rules: { even: async (value) => (value % 2 ? 'Enter an even number.' : null) },
        comments: { Throws: () => { throw new Error('no'); } },
        frontends: {
          Fees: { columns: async () => [{ name: 'size', label: 'Size', options: { s: 'Small' } }, { name: 'n', label: 'N', rules: ['even'] }] },
          'acme/ping': { action: ({ sibling }) => 'Pinged with ' + sibling('key') },
        }`),
  },
});

describe('a plug-in', () => {
  test('gives options by scope and by other fields, and may replace a built-in', async () => {
    const scope = websiteScope(1);
    expect(await options('depot', { zone: 'east' }, { scope })).toEqual({
      options: [{ value: String(scope), label: 'east' }],
      origin: 'plug-in',
      strict: true,
      dependsOn: ['shop/main/zone'],
    });
    await expect(check('on', '1')).rejects.toThrow('Choose from y (Aye)');
  });

  test('checks, converts, warns and writes', async () => {
    expect(await check('code', '42')).toEqual({
      value: '#42',
      warnings: ['Noted.'],
      also: [{ path: 'shop/main/length', value: '2', scope: context().scope }],
    });
    await expect(check('code', '43')).rejects.toThrow('Enter an even number.');
  });

  test('gives a table its columns, whose options and rules are enforced', async () => {
    expect(await control('fees')).toMatchObject({
      columns: [{ name: 'size', options: [{ value: 's' }] }, { name: 'n' }],
    });
    await expect(check('fees', '[{"size":"s"},{"size":"l"}]')).rejects.toThrow('Row 2, Size: "l" is not among');
    await expect(check('fees', '[{"size":"s","n":"3"}]')).rejects.toThrow('Row 1, N: Enter an even number.');
    expect((await check('fees', '[{"size":"l","n":"2"}]', {}, { oldValue: '[{"size":"l"}]' })).warnings).toEqual([]);
  });

  test('that throws gives a refusal which names it, or a fallback', async () => {
    await expect(check('odd', 'x')).rejects.toThrow('Throws in the plug-in of Test_Shop failed: Cannot read');
    expect(await options('broken')).toMatchObject({ origin: 'fallback', strict: false });
    expect(await schema.comment(fieldAt('noted'), context())).toBe('As written');
    expect((await schema.press(fieldAt('idle'), context())).ok).toBe(false);
  });

  test('cannot get a secret into a message', async () => {
    const values = { key: 'hunter-22' };
    await expect(check('key', 'hunter-22')).rejects.toThrow('No such key: ******');
    await expect(check('key', 'o')).rejects.toThrow('No such key: ******');
    expect((await options('broken', values))?.failure).toMatch(/bad key \*+\.$/);
    expect(await schema.press(fieldAt('ping'), context(values))).toEqual({ ok: true, message: 'Pinged with ******' });
  });
});

test('a hook that never answers is given up', async () => {
  const never = '() => new Promise(() => {})';
  const fields = [sourced('list', 'Slow'), xmlField('text', 'text', { backend_model: 'Slow' })];
  const files = { [ENTRY]: plugin(`sources: { Slow: { options: ${never} } }, backends: { Slow: { save: ${never} } }`) };
  const { options, check } = await testSchema({ fields, files, timeoutMs: 50 });
  const [list] = await Promise.all([
    options('list'),
    expect(check('text', 'x')).rejects.toThrow('no answer within 0.05 s'),
  ]);
  expect(list).toMatchObject({ origin: 'fallback', failure: expect.stringContaining('no answer') });
});

test.each([
  ['export default {\n  sources: ;\n}', 2, 'does not compile'],
  ['\n\nimport "./gone.ts"; export default {}', 3, 'Could not resolve'],
  ['throw new Error("boom")', 1, 'boom'],
  ['export const sources = {}', 1, 'export default'],
  [plugin('sorces: {}'), 1, '"sorces" is not one of'],
  [plugin('sources: { A: () => [] }'), 1, '"A" of sources must be { options }'],
  [plugin('rearrange: () => ({ sections: [{ id: 1 }] })'), 1, 'rearrange must give'],
  [plugin('frontends: { A: { component: "Dial" } }'), 1, 'no etc/plugin.browser.tsx'],
])('a broken plug-in is a finding, and the rest loads: %s', async (code, line, message) => {
  const { schema, folder, options } = await testSchema({
    fields: [sourced('on', `${SOURCE}Yesno`)],
    files: { [ENTRY]: code },
  });
  expect(schema.findings).toMatchObject([
    {
      file: join(folder, ENTRY),
      line,
      rule: 'broken-plugin',
      module: 'Test_Shop',
      message: expect.stringContaining(message),
    },
  ]);
  expect((await options('on'))?.origin).toBe('built-in');
});

test('a React field is bundled without React, and one that is not exported falls back', async () => {
  const { control, schema, folder, load } = await testSchema({
    fields: [xmlField('dial', 'dial')],
    files: {
      [ENTRY]: plugin('frontends: { dial: { component: "Dial" } }'),
      [BROWSER]: 'export const Dial = () => <input />;',
    },
  });
  const drawn = await control('dial');
  expect(drawn).toMatchObject({ type: 'plug-in', exportName: 'Dial' });
  expect(schema.browserModule('url' in drawn ? drawn.url.replace('/plugins/', '') : '')).toContain('storescopeShared');
  expect(schema.browserModule('../../keys')).toBeUndefined();

  writeFiles(folder, { [BROWSER]: 'export const Knob = () => <input />;' });
  const changed = await load();
  expect((await changed.control('dial')).type).toBe('fallback');
  expect(changed.schema.findings[0]?.message).toContain('does not export');
});

test('the bundle is kept until a file that went into it changes', async () => {
  const labels = `${MODULE}/etc/labels.ts`;
  const { schema, folder, load } = await testSchema({
    fields: [sourced('size', 'Sizes')],
    files: {
      [ENTRY]: `import options from './labels.ts';\n${plugin('sources: { Sizes: { options } }')}`,
      [labels]: 'export default { s: "Small" };',
    },
  });
  const cache = join(folder, 'data/cache/plugins');
  const inodes = () => readdirSync(cache).map((name) => statSync(join(cache, name)).ino);
  const before = inodes();
  expect((await load()).schema.fingerprint).toBe(schema.fingerprint);
  expect(inodes()).toEqual(before);

  writeFiles(folder, { [labels]: 'export default { s: "Tiny" };' });
  expect(filesChanged(schema.declared)).toBe(true);
  expect((await (await load()).options('size'))?.options).toEqual([{ value: 's', label: 'Tiny' }]);

  rmSync(cache, { recursive: true });
  expect((await load()).schema.findings).toEqual([]);
});
