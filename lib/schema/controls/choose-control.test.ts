import { expect, test } from 'vitest';
import { BACKEND, MODULE, SOURCE, testSchema, xmlField } from '../../../test/schema.ts';
import { defaults, EVERYWHERE } from '../../../test/xml.ts';

const SOURCED = { source_model: `${SOURCE}Yesno` };
const drawnBy = (name: string, more = {}) => ({ frontend_model: `Acme\\Block\\${name}`, ...more });

const CASES: [type: string, children: Record<string, string>, control: string][] = [
  ['Textarea', {}, 'textarea'],
  ['allowspecific', {}, 'select'],
  ['info', {}, 'note'],
  ['string', {}, 'text'],
  ['logo', {}, 'image'],
  ['gizmo', {}, 'fallback'],
  ['gizmo', SOURCED, 'select'],
  ['Acme\\Form\\Checkbox', {}, 'checkbox'],
  ['Acme\\Form\\JsonTextarea', {}, 'textarea'],
  ['Acme\\Form\\Radioset', SOURCED, 'radios'],
  ['Acme\\Form\\Export', {}, 'export'],
  ['Acme\\Form\\Import', {}, 'import'],
  ['select', {}, 'text'],
  ['select', drawnBy('Mystery'), 'fallback'],
  ['select', drawnBy('Button', SOURCED), 'select'],
  ['select', drawnBy('Checkboxes', SOURCED), 'checkboxes'],
  ['textarea', drawnBy('Heading'), 'textarea'],
  ['text', drawnBy('Mystery'), 'text'],
  ['text', drawnBy('SubHeading'), 'heading'],
  ['text', drawnBy('OptionalColorPicker'), 'color'],
  ['text', drawnBy('StartDate'), 'date'],
  ['text', drawnBy('Validate'), 'text'],
  ['text', drawnBy('PurgeBtn'), 'button'],
  ['text', drawnBy('PurgeBtn', { config_path: 'a/b/c' }), 'text'],
  ['text', drawnBy('Version', { validate: 'validate-digits' }), 'text'],
  ['text', drawnBy('Zones', { backend_model: 'Acme\\Backend\\Serialized\\Zones' }), 'rows'],
  ['select', drawnBy('Zones', { backend_model: `${BACKEND}Serialized\\ArraySerialized` }), 'rows'],
  ['text', drawnBy('DeliveryInfo'), 'text'],
  ['text', drawnBy('ModuleVersion'), 'note'],
  ['text', { frontend_model: 'Test\\Shop\\Block\\AboutInfo' }, 'note'],
  ['text', { frontend_model: 'Test\\Shop\\Block\\OwnButton' }, 'text'],
  ['text', drawnBy('TestApiKey'), 'text'],
  ['text', drawnBy('ApiVersion'), 'text'],
  ['text', { frontend_model: 'Test\\Shop\\Block\\Message' }, 'text'],
  ['text', { frontend_model: 'Test\\Shop\\Block\\Title' }, 'heading'],
  ['textarea', { frontend_model: 'Test\\Shop\\Block\\Banner' }, 'rows'],
  ['text', { backend_model: 'Test\\Shop\\Model\\Token' }, 'secret'],
  ['multiselect', { backend_model: `${BACKEND}Serialized`, ...SOURCED }, 'multiselect'],
  ['text', drawnBy('ShowButton', SOURCED), 'select'],
  ['text', drawnBy('Toggle', SOURCED), 'select'],
  ['text', drawnBy('Toggle'), 'text'],
  ['text', drawnBy('RadioButton', SOURCED), 'radios'],
  ['button', drawnBy('RadioButton', SOURCED), 'radios'],
  ['button', drawnBy('Mystery', SOURCED), 'button'],
  ['text', drawnBy('Mystery', { button_label: 'Send' }), 'button'],
  ['text', drawnBy('Mystery', { button_label: 'Send', config_path: 'a/b/c' }), 'text'],
  ['label', { frontend_model: 'Test\\Shop\\Block\\Slider' }, 'text'],
  ['note', { frontend_model: 'Test\\Shop\\Block\\Slider', ...SOURCED }, 'select'],
  ['button', { frontend_model: 'Test\\Shop\\Block\\OwnButton' }, 'button'],
  ['text', { frontend_model: 'Test\\Shop\\Block\\Since' }, 'date'],
  ['date', { frontend_model: 'Test\\Shop\\Block\\Until' }, 'datetime'],
  ['checkbox', SOURCED, 'checkbox'],
  ['checkbox', { source_model: 'Acme\\Days' }, 'checkboxes'],
  ['text', drawnBy('Checkbox', { source_model: 'Acme\\Days' }), 'checkboxes'],
  ['label', { frontend_model: 'adminhtml/system_config_form_field_notification' }, 'timestamp'],
];

const { control, options, schema, fieldAt } = await testSchema({
  fields: [
    ...CASES.map(([type, children], at) => xmlField(`f${at}`, type, children)),
    `<field id="banner" ${EVERYWHERE}><frontend_model>Acme\\Block\\Mystery</frontend_model></field>`,
    `<field id="links" type="button" ${EVERYWHERE}><frontend_model>Acme\\Head</frontend_model><comment>Help</comment></field>`,
    xmlField('api_version', 'text', drawnBy('Version')),
    xmlField('share_label', 'text', drawnBy('ShareButton')),
    xmlField('ink', 'text', { validate: 'jscolor {refine:false, hash:true}' }),
    xmlField('paper', 'text', { frontend_class: 'color' }),
    xmlField('days', 'checkbox', { frontend_model: 'Test\\Shop\\Block\\Days' }),
    xmlField('sheet', 'file', { upload_dir: '../../etc/./forms', backend_model: `${BACKEND}File\\Pdf` }),
    xmlField('icon', 'image', { upload_dir: 'elsewhere', backend_model: `${BACKEND}Image\\Favicon` }),
    xmlField('zones', 'text', {
      frontend_model: 'Test\\Shop\\Block\\Zones',
      backend_model: 'Test\\Shop\\Model\\Zones',
    }),
  ],
  config: defaults({ 'shop/main/api_version': '3' }),
  files: {
    [`${MODULE}/Block/AboutInfo.php`]: '<?php class AboutInfo { function render($element) { return "Hello"; } }',
    [`${MODULE}/Block/OwnButton.php`]: '<?php class OwnButton { function render($element) { $element->getName(); } }',
    [`${MODULE}/Block/Slider.php`]: `<?php class Slider {
      function render($element) { return '<input type="range" name="' . $element->getName() . '">'; } }`,
    [`${MODULE}/Block/Since.php`]: `<?php $element->setDateFormat('y-MM-dd'); $element->setTimeFormat(null);`,
    [`${MODULE}/Block/Until.php`]: `<?php $element->setDateFormat('y-MM-dd'); $element->setTimeFormat('HH:mm:ss');`,
    [`${MODULE}/Block/Days.php`]: `<?php namespace Test\\Shop\\Block;
      class Days {
        function getValues() { return ['mo' => 'Monday']; }
        function getIsChecked($day) { return true; }
      }`,
    [`${MODULE}/Block/Message.php`]:
      '<?php class Message { function _getElementHtml($e) { parent::_getElementHtml($e); } }',
    [`${MODULE}/Block/Title.php`]: `<?php namespace Test\\Shop\\Block;
      use Magento\\Config\\Block\\System\\Config\\Form\\Field as Standard;
      final class Title extends Standard\\Heading {}`,
    [`${MODULE}/src/Block/Banner.php`]: '<?php namespace Test\\Shop\\Block;\nclass Banner extends Zones {}',
    [`${MODULE}/Model/Token.php`]: '<?php namespace Test\\Shop\\Model;\nclass Token extends Kept {}',
    [`${MODULE}/Model/Kept.php`]: `<?php namespace Test\\Shop\\Model;\nabstract class Kept extends \\${BACKEND}Encrypted {}`,
    [`${MODULE}/Block/Zones.php`]: `<?php namespace Test\\Shop\\Block;
      class Zones extends \\Magento\\Config\\Block\\System\\Config\\Form\\Field\\FieldArray\\AbstractFieldArray {
        protected function _prepareToRender() {
          $this->addColumn('zone', ['label' => __('Zone'), 'class' => 'required-entry wide']);
          $this->_addButtonLabel = __('Add zone');
        }
      }`,
  },
});

test.each(CASES.map((row, at) => [...row, at] as const))(
  '%s with %o is a %s',
  async (_type, _children, expected, at) => {
    expect((await control(`f${at}`)).type).toBe(expected);
  },
);

test('a block without a label is a note, but a default keeps a field editable', async () => {
  expect([(await control('banner')).type, (await control('api_version')).type]).toEqual(['note', 'text']);
});

test('a button without words that only heads the page with its comment is a note', async () => {
  expect((await control('links')).type).toBe('note');
});

test('a field whose id names a value keeps its input, though its block is named like a button', async () => {
  expect((await control('share_label')).type).toBe('text');
});

test('the class of the jscolor script makes a colour, with a # only when it asks for one', async () => {
  expect([await control('ink'), await control('paper')]).toEqual([
    { type: 'color', withHash: true },
    { type: 'color', withHash: false },
  ]);
});

test('a block that draws a box for each of its own values gives the options', async () => {
  expect((await control('days')).type).toBe('checkboxes');
  expect(await options('days')).toMatchObject({ origin: 'class', options: [{ value: 'mo', label: 'Monday' }] });
});

test('an upload stays inside the uploads, and its backend model has the last word', async () => {
  expect(await control('sheet')).toMatchObject({
    upload: { folder: 'etc/forms', perScope: false, extensions: ['pdf'] },
  });
  expect(await control('icon')).toMatchObject({ upload: { folder: 'favicon', perScope: true } });
});

test("a table's columns are read from its PHP class", async () => {
  expect(schema.control(fieldAt('zones')).type).toBe('rows');
  expect(await control('zones')).toEqual({
    type: 'rows',
    addLabel: 'Add zone',
    columns: [{ name: 'zone', label: 'Zone', rules: ['required-entry', 'wide'] }],
  });
});
