import { expect, test } from 'vitest';
import { openPhpClasses, type PhpClassReader } from './index.ts';

const OTHERS: Record<string, string> = {
  'Tea\\Api\\Leaves': "namespace Tea\\Api; interface Leaves { const GREEN = 'green'; }",
  'Tea\\Base': `namespace Tea; abstract class Base extends \\Far\\Away {
    const CUP = 'cup';
    function toOptionArray() { return [['value' => static::CUP, 'label' => 'Base']]; }
    function _prepareToRender() { $this->addColumn('first', ['label' => 'First']); } }`,
  'Tea\\Sizes': `namespace Tea; class Sizes { function _toHtml() {
    if (!$this->getOptions()) { $this->addOption('s', __('Small')); $this->setOptions(['l' => 'Large']); } } }`,
};

function classWith(body: string): Promise<PhpClassReader> {
  const sources = new Map(Object.entries(OTHERS));
  sources.set('Tea\\Pot', `namespace Tea; use Tea\\Api\\Leaves as L; class Pot extends Base implements L { ${body} }`);
  return openPhpClasses((name) => (sources.has(name) ? `<?php ${sources.get(name)}` : undefined));
}

const method = (body: string): string => `public function toOptionArray($many = false): array { ${body} }`;

test.each([
  ['pairs', method("return array(array('value' => 1, 'label' => __('%1 cup', 1)));"), { 1: '1 cup' }],
  ['a map', method("return ['a' => Mage::helper('tea')->__('A %s', 'pot'), 'b' => 'B'];"), { a: 'A pot', b: 'B' }],
  [
    'constants',
    method('return [self::GREEN => L::GREEN, parent::CUP => Base::class];'),
    { green: 'green', cup: 'Tea\\Base' },
  ],
  ['an inherited method', "const CUP = 'mug';", { mug: 'Base' }],
  [
    'appending',
    method("$o = parent::toOptionArray(); $o[] = ['value' => 'x', 'label' => 'X']; return $o;"),
    { cup: 'Base', x: 'X' },
  ],
  [
    'a loop over another method, cached',
    `private $kinds = ['a' => 'A']; function toArray() { return $this->kinds; }
     ${method(`if ($this->_options === null) foreach ($this->toArray() as $value => $label)
       $this->_options[] = ['value' => $value, 'label' => $label];
       if (!$many) array_unshift($this->_options, ['value' => '', 'label' => 'Choose']);
       return $this->_options;`)}`,
    { '': 'Choose', a: 'A' },
  ],
])('options from %s', async (_, body, expected) => {
  const options = Object.entries(expected).map(([value, label]) => ({ value, label }));
  expect((await classWith(body)).options('\\Tea\\Pot')).toEqual(options);
});

test('option groups', async () => {
  const reader = await classWith("function kinds() { return [['label' => 'Hot', 'value' => ['t' => 'Tea']]]; }");
  expect(reader.options('Tea\\Pot', { method: 'kinds' })).toEqual([
    { label: 'Hot', value: [{ value: 't', label: 'Tea' }] },
  ]);
});

test.each([
  ["a shop's data", method("$o = ['a' => 'A']; foreach ($this->rows->load() as $r) { $o[] = $r; } return $o;")],
  ['one unknown constant', method("return ['a' => 'A', \\Far\\Away::B => 'B'];")],
  [
    'what a constructor fills',
    `private $more = []; function __construct($m) { $this->more = $m; } ${method("return ['a' => 'A'] + $this->more;")}`,
  ],
  ['endless recursion', method('return $this->toOptionArray();')],
  ['a constant that names itself', `const A = self::A; ${method('return [self::A];')}`],
  ['broken PHP', 'function ('],
])('gives up on %s', async (_, body) => {
  expect((await classWith(body)).options('Tea\\Pot')).toBeUndefined();
});

test('constants and ancestors', async () => {
  const reader = await classWith("const BOTH = self::CUP . '-' . 2;");
  expect(reader.constant('Tea\\Pot', 'BOTH')).toBe('cup-2');
  expect(reader.constant('Tea\\Pot', 'NONE')).toBeUndefined();
  expect(reader.ancestors('Tea\\Pot')).toEqual(['Tea\\Base', 'Far\\Away']);
});

test("a table's columns, with a drop-down's options", async () => {
  const reader = await classWith(`
    function _prepareToRender() {
      parent::_prepareToRender();
      $this->addColumn(self::CUP, ['label' => __('Cup'), 'class' => 'required-entry', 'renderer' => $this->sizes()]);
      $this->addColumn('odd', ['label' => $this->words->odd(), 'renderer' => $this->injected]);
      $this->_addButtonLabel = __('Add cup');
    }
    function sizes() { return $this->getLayout()->createBlock(Sizes::class, ''); }`);
  expect(reader.table('Tea\\Pot')).toEqual({
    addLabel: 'Add cup',
    columns: [
      { id: 'first', label: 'First' },
      { id: 'cup', label: 'Cup', class: 'required-entry', renderer: 'Tea\\Sizes' },
      { id: 'odd', renderer: '' },
    ],
  });
  expect(reader.rendererOptions('Tea\\Sizes')?.map(({ value }) => value)).toEqual(['s', 'l']);
});
