import { expect, test } from 'vitest';
import { module1, module2, readRoot } from '../../../../test/modules.ts';
import { Perm } from '../../../scope/index.ts';

const SHOWN =
  '<show_in_default>1</show_in_default><show_in_website>2</show_in_website><show_in_store>no</show_in_store>';
const inGroups = (groups: string) => `<sections><s>${SHOWN}<tab>t</tab><groups>${groups}</groups></s></sections>`;
const inGroup = (fields: string, own = '') => inGroups(`<g>${SHOWN}${own}<fields>${fields}</fields></g>`);
const one = (system: string) => readRoot(module1('Acme_A', { system }));

test('a field reads as its twin in the new dialect does', async () => {
  const read = await one(
    `<tabs><t><label>Tab</label><sort_order>05</sort_order></t></tabs>${inGroup(`<label>${SHOWN}
    <label>Name</label><comment>Use <b>bold</b> here</comment><frontend_type>select</frontend_type><sort_order>2.7</sort_order>
    <source_model>acme/source_size</source_model>
    <depends><on>1</on><mode separator="|">a|b</mode><kind><fieldset>other</fieldset><value>x</value></kind></depends></label>`)}`,
  );
  expect(read.tabs).toEqual([{ id: 't', label: 'Tab', sortOrder: 5 }]);
  expect(read.sections).toMatchObject([{ tab: 't', resource: 'admin/system/config/s' }]);
  expect(read.field('s/g/label')).toMatchObject({
    label: 'Name',
    comment: 'Use <b>bold</b> here',
    type: 'select',
    sortOrder: 2,
    shownAt: Perm.Website,
    sourceModel: 'acme/source_size',
    module: 'Acme_A',
    depends: [
      { path: 's/g/on', values: ['1'] },
      { path: 's/g/mode', values: ['a', 'b'] },
      { path: 's/other/kind', values: ['x'] },
    ],
  });
});

test('modules load by file name and depends, and a later file can switch one off', async () => {
  const read = await readRoot(
    module1('Acme_A', { after: ['Acme_C'] }),
    module1('Acme_B'),
    module1('Acme_C'),
    module1('Acme_D', { after: ['Acme_B'] }),
    module1('Mage_Core'),
    {
      'app/etc/modules/Zz.xml': '<config><modules><Acme_B><active>false</active></Acme_B></modules></config>',
    },
  );
  expect(read.names).toEqual(['Mage_Core', 'Acme_C', 'Acme_A', 'Acme_D']);
  expect(read.found).toEqual(['error missing-module app/etc/modules/Acme_D.xml:1']);
});

test('a module outside an installation is named by its config.xml', async () => {
  const read = await readRoot({
    'etc/config.xml': '<config><modules><Acme_Loose/></modules></config>',
    'etc/system.xml': `<config>${inGroup('<f/>')}</config>`,
  });
  expect([read.names, read.childIds('s/g')]).toEqual([['Acme_Loose'], ['f']]);
});

test('an empty element clears a text, and is the empty string as a default', async () => {
  const read = await readRoot(
    module1('Acme_A', {
      system: inGroup('<f><label>Old</label></f>'),
      config: '<default><a><b>1</b><c><d>2</d></c><e>3</e></a></default>',
    }),
    module1('Acme_B', { system: inGroup('<f><label/></f>'), config: '<default><a><b/><c>text</c></a></default>' }),
    {
      'app/etc/local.xml':
        '<config><global><crypt><key>k</key></crypt></global><default><a><e>local</e></a></default></config>',
    },
  );
  expect(read.field('s/g/f').label).toBeNull();
  expect(read.defaults.default).toEqual({ 'a/b': '', 'a/c/d': '2', 'a/e': 'local' });
});

test.each(['//g/fields/a', '//g//a', '/config/sections/s/*/g/*/a', 'sections//a', './sections//*[@module="x"]'])(
  'extends="%s" fills in what is lacking',
  async (xpath) => {
    const read = await one(
      inGroup(
        `<a module="x"><label>A</label><frontend_type>time</frontend_type></a><b extends='${xpath}'><label>B</label></b>`,
      ),
    );
    expect([read.field('s/g/b'), read.found]).toMatchObject([{ label: 'B', type: 'time' }, []]);
  },
);

test.each([
  { xpath: '//nothing', found: 'warning missing-extends' },
  { xpath: '//a[last()]', found: 'error bad-reference' },
  { xpath: '//g', found: 'error extends-cycle' },
])('extends="$xpath" is a $found', async ({ xpath, found }) => {
  expect((await one(inGroup(`<b extends="${xpath}"/>`))).found).toEqual([
    `${found} app/code/community/Acme/A/etc/system.xml:2`,
  ]);
});

test('a nested group stores without its outer one, and a loose one moves to the group it names', async () => {
  const read = await one(
    inGroups(`<g><fields/></g><shelf><card type="group"><group>g</group><fields>
    <keys type="group"><fields><id/></fields></keys><on><requires>keys, keys_id</requires></on></fields></card></shelf>`),
  );
  expect(read.field('s/g/card/keys/id').storagePath).toBe('s/keys/id');
  expect(read.field('s/g/card/on').requires).toEqual(['s/g/card/keys', 's/g/card/keys/id']);
});

test('sort_fields orders a group by another property', async () => {
  const fields = '<a><label>Pear</label></a><b><label>apple</label></b><c><label>Fig</label></c>';
  const order = async (more: string) =>
    (await one(inGroup(fields, `<sort_fields><by>label</by>${more}</sort_fields>`))).childIds('s/g');
  expect([await order(''), await order('<direction_desc/>')]).toEqual([
    ['b', 'c', 'a'],
    ['a', 'c', 'b'],
  ]);
});

test('resources come from adminhtml.xml, then config.xml', async () => {
  const acl = (inner: string) => `<acl><resources><admin><children>${inner}</children></admin></resources></acl>`;
  const read = await readRoot(
    module1('Acme_A', {
      files: {
        'etc/adminhtml.xml': `<config>${acl('<a><title>Old</title><sort_order>2</sort_order></a><off><disabled>1</disabled></off>')}</config>`,
      },
      config: `<adminhtml>${acl('<a><title>New</title></a><b><title>B</title></b>')}</adminhtml>`,
    }),
  );
  expect(read.acl).toMatchObject([{ id: 'admin', children: [{ id: 'admin/b' }, { id: 'admin/a', title: 'New' }] }]);
});

test('both dialects can add to one section', async () => {
  const read = await readRoot(
    module2('Acme_New', { system: '<section id="s"><group id="g"><field id="b"/></group></section>' }),
    module2('Acme_Odd', { files: { 'etc/adminhtml/system.xml': `<config>${inGroup('<a/>')}</config>` } }),
  );
  expect([read.childIds('s/g'), read.found]).toEqual([['a', 'b'], []]);
});
