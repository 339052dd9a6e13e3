import { join } from 'node:path';
import { expect, test } from 'vitest';
import { briefly, module1, module2 } from '../../../test/modules.ts';
import { MODULE, testSchema } from '../../../test/schema.ts';
import { type Files, scratch } from '../../../test/scratch.ts';
import {
  defaults,
  dependsOn,
  ENCRYPTED,
  field,
  group,
  moduleFiles,
  options,
  section,
  YES_NO,
} from '../../../test/xml.ts';
import { lintSchema, loadSchema } from '../index.ts';

async function lint(files: Files, root = 'modules') {
  const folder = join(scratch(files), root);
  const findings = await lintSchema(await loadSchema({ roots: [folder], dataDir: scratch() }));
  return findings.map((finding) => `${briefly(finding, folder)} ${finding.message} ${finding.fix}`);
}

/** The fields start on line 3 of system.xml. */
const withFields = (fields: string, values: Record<string, string> = {}) =>
  moduleFiles(
    section('s', group('g', [field('enabled', { type: 'select', body: YES_NO }), fields])),
    `\n${defaults(values)}`,
  );

test('a sound module has no findings', async () => {
  const fields = [
    field('size', { type: 'multiselect', body: options('s', 'm') + dependsOn('enabled', '1') }),
    field('api_key', { type: 'obscure', body: ENCRYPTED }),
    field('public_api_key', { body: '<frontend_class>wide validate-length maximum-length-9</frontend_class>' }),
    field('ink', { body: '<validate>jscolor {refine:false, zIndex:9, hash:true}</validate>' }),
    field('url', { body: '<validate>validate-url</validate><if_module_enabled>Not_Here</if_module_enabled>' }),
  ];
  expect(await lint(withFields(fields.join('\n'), { 's/g/size': 's,m', 's/g/url': '{{base_url}}x' }))).toEqual([]);
});

test.each([
  {
    xml: field('f', { attributes: 'showInDefault="1" sortorder="1"' }),
    expected: /unknown-attribute \S+:3 .*Did you mean "sortOrder"/,
  },
  {
    xml: field('f', { attributes: 'showInDefault="1" tooltip="x"' }),
    expected: /unknown-attribute \S+:3 .*the child <tooltip>/,
  },
  {
    xml: field('f', { body: '\n<souce_model>X</souce_model>' }),
    expected: /unknown-element \S+:4 .*Did you mean "source_model"/,
  },
  {
    xml: field('f', { body: '\n<validate>validate-emial</validate>' }),
    expected: /unknown-rule \S+:4 .*Did you mean "validate-email/,
  },
  {
    xml: field('f', { body: '<frontend_class>required_entry</frontend_class>' }),
    expected: /unknown-rule \S+:3 .*"required-entry"/,
  },
  {
    xml: field('f', { body: `\n${dependsOn('enabeld', '1')}` }),
    expected: /unknown-master \S+:4 .*Did you mean "enabled"/,
  },
  {
    xml: group('in', field('f', { body: dependsOn('enabled', '1') })),
    expected: /unknown-master \S+:3 .*Did you mean "s\/g\/enabled"/,
  },
  { xml: field('f', { attributes: '' }), expected: /never-shown \S+:3 .*field "f": none of its scope flags/ },
  { xml: group('in', field('f'), { attributes: '' }), expected: /never-shown \S+:3 .*group "in"/ },
  {
    xml: group('in', field('f', { attributes: 'showInStore="1"' }), { attributes: 'showInDefault="1"' }),
    expected: /never-shown .*shares no scope/,
  },
  { xml: field('smtpPassword'), expected: /plain-secret \S+:3 .*obscure/ },
  {
    xml: field('f', { type: 'select', body: '\n<source_model>Acme\\Sizes</source_model>' }),
    expected: /class-fallback \S+:4 The options of Acme\\Sizes/,
  },
  {
    xml: field('f', { body: '<backend_model>Acme\\Saver</backend_model>' }),
    expected: /class-fallback \S+:3 The backend model Acme\\Saver/,
  },
  {
    xml: field('f', { body: '<frontend_model>Acme\\Fancy</frontend_model>' }),
    expected: /class-fallback \S+:3 The frontend model Acme\\Fancy/,
  },
  { xml: field('f', { type: 'slider' }), expected: /class-fallback \S+:3 The type slider/ },
  { xml: `${field('f')}\n${field('f')}`, expected: /duplicate-id \S+:4 .*line 3/ },
])('warns once: $expected', async ({ xml, expected }) => {
  expect(await lint(withFields(xml))).toEqual([expect.stringMatching(expected)]);
});

test('a bad default is reported in config.xml', async () => {
  const fields =
    field('size', { type: 'select', body: options('small', 'large') }) +
    field('n', { body: '<validate>validate-digits</validate>' });
  expect(await lint(withFields(fields, { 's/g/size': 'smal', 's/g/n': '1.5' }))).toEqual([
    expect.stringMatching(/default-not-an-option Test_Shop\/etc\/config.xml:2 .*Did you mean "small"/),
    expect.stringMatching(/invalid-default Test_Shop\/etc\/config.xml:2 .*validate-digits/),
  ]);
});

test('a tab or a resource that is missing or undeclared is a warning at its line', async () => {
  const shown = (id: string, head: string) =>
    `<section id="${id}" showInDefault="1">${head}${group('g', field('f'))}</section>`;
  const system = `${shown('bare', '')}\n${shown('kiosk', '\n<tab>shopp</tab>\n<resource>Acme_Kiosk::config</resource>')}`;
  expect(await lint(moduleFiles(system, ''))).toEqual([
    expect.stringMatching(/^warning missing-tab \S+:2 /),
    expect.stringMatching(/^warning missing-resource \S+:2 /),
    expect.stringMatching(/^warning missing-tab \S+:4 .*Did you mean "shop"/),
    expect.stringMatching(/^warning missing-resource Test_Shop\/etc\/adminhtml\/system.xml:5 .*Acme_Kiosk::config/),
  ]);
});

test('a section that modules only add to is one warning', async () => {
  const system = `<section id="system"><group id="mail">${field('host')}</group></section>`;
  expect(await lint(moduleFiles(system, ''))).toEqual([
    expect.stringMatching(/^warning missing-tab \S+:2 This adds to the section "system", which no module declares/),
  ]);
});

test('copies add no findings, and a hidden template is none', async () => {
  const template = group('template', field('f', { body: '<validate>no-such-rule</validate>' }), { attributes: '' });
  const copies = ['a', 'b'].map((id) => `<group id="${id}" extends="template" showInDefault="1"/>`);
  expect(await lint(withFields([template, ...copies].join('\n')))).toEqual([
    expect.stringMatching(/unknown-rule \S+:3 /),
  ]);
});

test('a finding names the module that wrote the mistake, and errors come first', async () => {
  const system =
    '<section id="s"><group id="g"><field id="enabled"><validate>no-such-rule</validate></field></group></section>';
  const later = module2('Zed_Later', {
    system,
    folder: 'modules/Later',
    files: { 'etc/widget.xml': '<widgets>\n<widget id="w"/></widgets>' },
  });
  expect(await lint({ ...withFields(''), ...later })).toEqual([
    expect.stringMatching(/^error missing-id Later\/etc\/widget.xml:2 /),
    expect.stringMatching(/^warning unknown-rule Later\/etc\/adminhtml\/system.xml:2 /),
  ]);
});

test('in Magento 1 only a likely slip is pointed out', async () => {
  const system = '<sections><s><my_own>1</my_own>\n<use_in_default>1</use_in_default></s></sections>';
  const findings = await lint(module1('Acme_A', { system }), '.');
  expect(findings.filter((line) => line.includes('unknown-element'))).toEqual([
    expect.stringMatching(/:3 .*Did you mean "show_in_default"/),
  ]);
});

test('a dictionary that cannot be read is pointed out', async () => {
  const { schema } = await testSchema({ files: { [`${MODULE}/i18n/de_DE.csv/inner`]: '' } });
  const found = (await lintSchema(schema)).filter(({ rule }) => rule === 'unreadable-dictionary');
  expect(found).toMatchObject([{ module: 'Test_Shop', file: expect.stringContaining('de_DE.csv') }]);
});
