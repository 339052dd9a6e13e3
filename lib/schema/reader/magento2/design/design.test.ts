import { join } from 'node:path';
import { expect, test } from 'vitest';
import { module2, readRoot } from '../../../../../test/modules.ts';
import { asking } from '../../../../../test/schema.ts';
import { type Files, scratch } from '../../../../../test/scratch.ts';
import { Perm } from '../../../../scope/index.ts';
import { loadSchema } from '../../../index.ts';

const theme = module2('Magento_Theme');
const FORM = 'view/adminhtml/ui_component/design_config_form.xml';

const item = (name: string, content: string) => `<item name="${name}">${content}</item>`;
const stored = (name: string, path: string, more = '') => item(name, item('path', path) + more);
const di = (...items: string[]) =>
  `<config><type name="Magento\\Theme\\Model\\Design\\Config\\MetadataProvider"><arguments>
    <argument name="metadata">${items.join('')}</argument></arguments></type></config>`;
const inFieldset = (name: string, content: string) =>
  `<form><fieldset name="other_settings"><fieldset name="${name}">${content}</fieldset></fieldset></form>`;

async function load(...extensions: Files[]) {
  const modules = extensions.map((files, at) => module2(`Zeta_Look${at}`, { files }));
  const root = scratch(Object.assign({}, theme, ...modules));
  return asking(await loadSchema({ roots: [root], dataDir: join(scratch({}), 'data') }));
}

test('the theme module brings 43 settings, each at its own path, and nothing else does', async () => {
  const { elements } = await readRoot(theme);
  const fields = [...elements.values()].filter((element) => element.kind === 'field');
  expect(fields).toHaveLength(43);
  expect(fields.filter(({ path, storagePath }) => path !== storagePath)).toEqual([]);
  expect(fields.filter(({ shownAt }) => shownAt !== Perm.Store).map(({ id }) => id)).toEqual([
    'default_robots',
    'custom_instructions',
  ]);
  expect((await readRoot(module2('Acme_Theme'))).sections).toEqual([]);
});

test('system.xml names the section and adds to it, and hides none of it', async () => {
  const system = `<section id="design" showInDefault="1" showInWebsite="1" showInStore="1"><label>Looks</label>
    <group id="head" showInDefault="1" showInStore="0"><field id="verify" showInDefault="1"/></group></section>`;
  const { elements, field } = await readRoot(theme, module2('Acme_Seo', { system }));
  expect(elements.get('design')).toMatchObject({ label: 'Looks', resource: 'Magento_Config::config_design' });
  expect([field('design/head/verify').shownAt, field('design/head/default_title').shownAt]).toEqual([
    Perm.Default,
    Perm.Store,
  ]);
});

test.each([
  ['design/header/logo_src', 'logo', 'png'],
  ['design/head/shortcut_icon', 'favicon', 'ico'],
  ['design/email/logo', 'email/logo', 'gif'],
  ['design/watermark/thumbnail_image', 'catalog/product/watermark', 'jpg'],
])('%s keeps its pictures in %s', async (path, folder, extension) => {
  expect(await (await load()).control(path)).toEqual({
    type: 'image',
    upload: { folder, perScope: true, maxBytes: 2 * 1024 * 1024, extensions: expect.arrayContaining([extension]) },
  });
});

test('a watermark size is a width and a height', async () => {
  const { check } = await load();
  expect((await check('design/watermark/image_size', '20x30')).value).toBe('20x30');
  for (const value of ['20', '0x30', '20 x 30'])
    await expect(check('design/watermark/image_size', value)).rejects.toThrow(/width and a height/);
});

test.each([
  ['Bot (v1.2)', '/Bot \\(v1\\.2\\)/i'],
  ['Mozilla/5', '/Mozilla\\/5/i'],
  ['/iPad|Tablet/i', '/iPad|Tablet/i'],
  ['#(?i)a/b++[[:alpha:]]#', '#(?i)a/b++[[:alpha:]]#'],
  ['(a(b))', '(a(b))'],
])('the user agent %s is matched by %s', async (search, regexp) => {
  const rules = JSON.stringify({ _1: { search, value: '1', regexp: '/old/', record_id: '0' } });
  const { value } = await (await load()).check('design/theme/ua_regexp', rules);
  expect(JSON.parse(value ?? '')).toEqual([{ search, value: '1', regexp }]);
});

test.each(['/open', '/a(/', '/a/b/', 'end/i', ''])('the user agent %j is refused', async (search) => {
  const { check } = await load();
  await expect(check('design/theme/ua_regexp', JSON.stringify([{ search, value: '1' }]))).rejects.toThrow(/Row 1/);
});

test('an extension adds fields, in either notation, joined to their paths by name', async () => {
  const { fieldAt, control, options, schema } = await load({
    'etc/di.xml': di(
      stored('bar_on', 'design/bar/enabled'),
      stored('bar_tone', 'acme/look/tone'),
      stored('bar_links', 'design/bar/links'),
      stored('bare', 'design/footer/motto', item('fieldset', 'other_settings/footer')),
    ),
    'etc/adminhtml/di.xml': di(
      stored('bar_art', 'design/bar/art', item('base_url', item('scope_info', '1') + item('value', 'acme/bar'))),
    ),
    [FORM]: inFieldset(
      'bar',
      `<settings><label>Top Bar</label></settings>
      <field name="bar_on" formElement="select"><settings><label>On</label><notice>Above all.</notice></settings>
        <formElements><select><settings><options class="Magento\\Config\\Model\\Config\\Source\\Yesno"/></settings></select></formElements>
      </field>
      <field name="tone"><argument name="data">
        ${item('options', item('0', item('value', 'dark') + item('label', 'Dark')))}
        ${item('config', item('formElement', 'select') + item('dataScope', 'bar_tone') + item('validation', item('required-entry', 'true')))}
      </argument></field>
      <field name="bar_art" formElement="imageUploader"/>
      <dynamicRows name="bar_links"><container name="record">
        <field name="url" formElement="input"><settings><label>Address</label></settings></field><actionDelete name="x"/>
      </container></dynamicRows>
      <field name="never_stored" formElement="input"/>`,
    ),
  });
  const group = schema.declared.sections[0]?.children.at(-1);
  expect(group).toMatchObject({
    label: 'Top Bar',
    children: ['enabled', 'tone', 'art', 'links'].map((id) => ({ id })),
  });
  expect(fieldAt('design/bar/enabled')).toMatchObject({ label: 'On', comment: 'Above all.', module: 'Zeta_Look0' });
  expect((await options('design/bar/enabled'))?.options).toHaveLength(2);
  expect(fieldAt('design/bar/tone')).toMatchObject({
    storagePath: 'acme/look/tone',
    validate: ['required-entry'],
    options: [{ value: 'dark', label: 'Dark' }],
  });
  expect(await control('design/bar/art')).toMatchObject({ upload: { folder: 'acme/bar', perScope: true } });
  expect(await control('design/bar/links')).toMatchObject({
    columns: [{ name: 'url', label: 'Address' }, { derived: true }, { derived: true }],
  });
  expect(await control('design/footer/motto')).toEqual({ type: 'text' });
});

test('extensions change standard fields, and a broken form costs only its own part', async () => {
  const { control, check, schema } = await load(
    {
      'etc/di.xml': di(item('header_logo_src', item('backend_model', 'Zeta\\Look0\\Logo'))),
      [FORM]: inFieldset(
        'header',
        `<field name="header_logo_src"><formElements><imageUploader><settings>
          <allowedExtensions>png SVG</allowedExtensions></settings></imageUploader></formElements></field>
        <field name="header_welcome"><settings><validation><rule name="validate-no-html-tags">false</rule></validation></settings></field>
        <field name="header_logo_alt"><settings><visible>false</visible></settings></field>`,
      ),
    },
    { [FORM]: '<form><fieldset></form>' },
  );
  expect(await control('design/header/logo_src')).toMatchObject({
    upload: { folder: 'logo', extensions: ['png', 'svg'] },
  });
  expect((await check('design/header/welcome', '<b>Hi</b>')).value).toBe('<b>Hi</b>');
  await expect(check('design/footer/copyright', '<b>Ours</b>')).rejects.toThrow(/HTML/);
  expect(await control('design/header/logo_alt')).toEqual({ type: 'hidden' });
  expect(schema.findings).toMatchObject([{ rule: 'malformed-xml', module: 'Zeta_Look1' }]);
});
