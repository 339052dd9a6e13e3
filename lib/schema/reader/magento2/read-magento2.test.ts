import { describe, expect, test } from 'vitest';
import { module2, readRoot } from '../../../../test/modules.ts';
import { dependsOn, field, group, section } from '../../../../test/xml.ts';
import { Perm } from '../../../scope/index.ts';

const inGroup = (fields: string) => `<section id="s"><group id="g">${fields}</group></section>`;
const twoModules = (first: string, second: string) =>
  readRoot(module2('Acme_A', { system: first }), module2('Acme_B', { system: second }));
const one = (system: string, files = {}) => readRoot(module2('Acme_A', { system, files }));

describe('a later module', () => {
  const base =
    '<field id="f" type="select" sortOrder="3"><label>Old</label><depends><field id="a">1</field></depends></field>';
  test.each([
    {
      rule: 'overwrites an attribute and keeps the rest',
      later: '<field id="f" sortOrder="7"/>',
      expected: { sortOrder: 7, type: 'select', label: 'Old' },
    },
    {
      rule: 'replaces a text',
      later: '<field id="f"><label><![CDATA[<b>New</b>]]></label></field>',
      expected: { label: '<b>New</b>' },
    },
    {
      rule: 'changes nothing with an empty element',
      later: '<field id="f"><label/></field>',
      expected: { label: 'Old' },
    },
    { rule: 'clears a text with a space', later: '<field id="f"><label> </label></field>', expected: { label: null } },
    {
      rule: 'adds a condition to a field',
      later: `<field id="f">${dependsOn('b', '2')}</field>`,
      expected: { depends: [{ path: 's/g/a' }, { path: 's/g/b' }] },
    },
  ])('$rule', async ({ later, expected }) => {
    expect((await twoModules(inGroup(base), inGroup(later))).field('s/g/f')).toMatchObject({
      ...expected,
      module: 'Acme_A',
    });
  });

  test("replaces a group's condition", async () => {
    const read = await twoModules(inGroup(dependsOn('a', '1')), inGroup(dependsOn('b', '2')));
    expect(read.field('s/g').depends).toEqual([{ path: 's/b', values: ['2'], negative: false }]);
  });

  test('is told when it matches two elements, and still merges', async () => {
    const read = await twoModules(inGroup('<field id="f"/>\n<field id="f"/>'), inGroup('<field id="f" type="time"/>'));
    expect(read.found).toContain('error ambiguous-merge Acme_B/etc/adminhtml/system.xml:2');
    expect(read.field('s/g/f').type).toBe('time');
  });
});

test('groups and fields sort together by decimal order, and ties keep their place', async () => {
  const read = await one(
    inGroup(
      '<field id="d" sortOrder="10"/><group id="c" sortOrder="1.5"/><field id="a"/><field id="b" sortOrder="0"/><field id="first" sortOrder="-1"/>',
    ),
  );
  expect(read.childIds('s/g')).toEqual(['first', 'a', 'b', 'c', 'd']);
});

test('a field has all its properties', async () => {
  const read = await one(
    inGroup(`<field id="f" type="image" canRestore="1" showInDefault="true" showInStore="false">
    <comment model="Acme\\Note">See <a href="https://example.com">this</a>.</comment>
    <config_path> x/y/z </config_path><validate>required-entry
      validate-url</validate><attribute type="shared">1</attribute>
    <options><option label="Small">s</option><option label="None"/></options>
    <upload_dir scope_info="1">art</upload_dir><base_url type="media">art</base_url>
    <depends><field id="*/other/mode" separator="," negative="1">a,b</field><field id="on"/></depends>
    <requires><group id="keys"/></requires></field>`),
  );
  expect(read.field('s/g/f')).toMatchObject({
    showIn: Perm.Default,
    canRestore: true,
    comment: 'See <a href="https://example.com">this</a>.',
    commentModel: 'Acme\\Note',
    storagePath: 'x/y/z',
    validate: ['required-entry', 'validate-url'],
    extra: { shared: '1' },
    options: [
      { value: 's', label: 'Small' },
      { value: '', label: 'None' },
    ],
    uploadDir: { folder: 'art', perScope: true },
    baseUrl: { folder: 'art', type: 'media' },
    depends: [
      { path: 's/other/mode', values: ['a', 'b'], negative: true },
      { path: 's/g/on', values: [''], negative: false },
    ],
    requires: ['s/g/keys'],
  });
});

test('an element shows only where its parents do, and only with the module it needs', async () => {
  const needs = (id: string, name: string) => field(id, { body: `<if_module_enabled>${name}</if_module_enabled>` });
  const read = await one(
    section('s', group('g', [needs('on', 'Acme_A'), needs('off', 'Acme_B')], { attributes: 'showInDefault="1"' })),
  );
  expect([read.field('s/g/on').shownAt, read.field('s/g/off').shownAt]).toEqual([Perm.Default, Perm.None]);
});

test('ids that are names of object properties are ids like any other', async () => {
  const read = await readRoot(
    module2('Acme_A', {
      system: section('__proto__', group('constructor', field('toString'))),
      config: '<websites><__proto__><a><b>1</b></a></__proto__></websites>',
    }),
  );
  expect(read.field('__proto__/constructor/toString').kind).toBe('field');
  expect(Object.entries(read.defaults.websites)).toEqual([['__proto__', { 'a/b': '1' }]]);
});

test('includes nest, and their elements know their own file', async () => {
  const read = await one(inGroup('<include path="Acme_A::outer.xml"/>'), {
    'etc/adminhtml/outer.xml':
      '<include><field id="a"/><group id="in"><include path="Acme_A::inner.xml"/></group><include path="Acme_A::inner.xml"/></include>',
    'etc/adminhtml/inner.xml': '<include>\n<field\n id="b"/></include>',
  });
  expect([read.childIds('s/g'), read.found]).toEqual([['a', 'in', 'b'], []]);
  expect(read.field('s/g/in/b').place).toEqual({ file: expect.stringMatching(/inner\.xml$/), line: 2 });
});

test('extends copies, overlays, and reads conditions at the new place', async () => {
  const read = await one(`<section id="s">
    <group id="last" extends="copy"/>
    <group id="copy" extends="s/source"><field id="new"/><field id="b"><label>Own</label></field></group>
    <group id="source"><field id="a"><config_path>x/y/a</config_path></field><field id="b" type="time"><label>B</label>${dependsOn('a', '1')}</field></group>
  </section>`);
  expect([read.childIds('s/last'), read.childIds('s/source')]).toEqual([
    ['a', 'b', 'new'],
    ['a', 'b'],
  ]);
  expect(read.field('s/last/b')).toMatchObject({
    label: 'Own',
    type: 'time',
    storagePath: 's/last/b',
    depends: [{ path: 's/last/a' }],
  });
  expect(read.field('s/copy/a').storagePath).toBe('x/y/a');
});

test.each([
  { rule: 'missing-extends', xml: '<field id="x" extends="nothing"/>' },
  { rule: 'extends-cycle', xml: '<field id="x" extends="y"/><field id="y" extends="x"/>' },
  { rule: 'extends-cycle', xml: '<group id="x" extends="s/g"/>' },
  { rule: 'bad-reference', xml: `<field id="x">${dependsOn('*/*/*/*/a', '1')}</field>` },
  { rule: 'missing-id', xml: '<field type="text"/>' },
  { rule: 'missing-id', xml: '<field id="a/b"/>' },
  { rule: 'misplaced-element', xml: '<section id="x"/>' },
  { rule: 'missing-include', xml: '<include path="Acme_A::gone.xml"/>' },
  { rule: 'missing-include', xml: '<include path="Acme_Gone::a.xml"/>' },
  { rule: 'include-cycle', xml: '<include path="Acme_A::system.xml"/>' },
])('$xml is the error $rule, and the rest loads', async ({ rule, xml }) => {
  const read = await one(inGroup(`<field id="fine"/>\n${xml}`));
  expect(read.found).toEqual([`error ${rule} Acme_A/etc/adminhtml/system.xml:3`]);
  expect(read.childIds('s/g')).toContain('fine');
});

test('defaults merge by name, untrimmed, and an empty element clears nothing', async () => {
  const read = await readRoot(
    module2('Acme_A', {
      config:
        '<default><a><kept>1</kept><new>1</new><none/><pad> x </pad><tree><leaf>1</leaf></tree><key backend_model="Acme\\Enc"/></a></default>',
    }),
    module2('Acme_B', {
      config:
        '<default><a><kept/><new>\n<![CDATA[<2>]]>\n</new><tree>text</tree></a></default><stores><oslo><a><new/></a></oslo></stores>',
    }),
  );
  expect(read.defaults).toEqual({
    default: { 'a/kept': '1', 'a/new': '<2>', 'a/none': null, 'a/pad': ' x ', 'a/tree/leaf': '1', 'a/key': null },
    websites: {},
    stores: { oslo: { 'a/new': null } },
  });
  expect(read.defaultBackendModels).toEqual({ 'a/key': 'Acme\\Enc' });
});

test('resources merge by id, sort, and can be disabled', async () => {
  const acl = (inner: string) => ({
    'etc/acl.xml': `<config><acl><resources><resource id="root">${inner}</resource></resources></acl></config>`,
  });
  const read = await readRoot(
    module2('Acme_A', {
      files: acl(
        '<resource id="late" title="Late" sortOrder="9"/><resource id="off"><resource id="below"/></resource>',
      ),
    }),
    module2('Acme_B', { files: acl('<resource id="early" title="Early"/><resource id="off" disabled="true"/>') }),
  );
  expect(read.acl).toMatchObject([{ id: 'root', children: [{ title: 'Early' }, { title: 'Late' }] }]);
});

test('di.xml marks paths sensitive, and a later one can take that back', async () => {
  const di = (items: Record<string, number>) => ({
    'etc/di.xml': `<config><type name="Magento\\Config\\Model\\Config\\TypePool"><arguments><argument name="environment"><item name="e/e/e">1</item></argument>
      <argument name="sensitive">${Object.entries(items)
        .map(([path, flag]) => `<item name="${path}">${flag}</item>`)
        .join('')}</argument></arguments></type></config>`,
  });
  const read = await readRoot(
    module2('Acme_A', { files: di({ 'a/b/c': 1, 'a/b/d': 1 }) }),
    module2('Acme_B', { files: di({ 'a/b/d': 0 }) }),
  );
  expect(read.sensitivePaths).toEqual(['a/b/c']);
  expect(read.environmentPaths).toEqual(['e/e/e']);
});
