import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type Borrow, openPhpClasses, type PhpClassReader } from '../index.ts';

const OTHERS: Record<string, string> = {
  'Tea\\Api\\Leaves': "namespace Tea\\Api; interface Leaves { const GREEN = 'green'; }",
  'Tea\\Base': `namespace Tea; abstract class Base extends \\Far\\Away {
    const CUP = 'cup';
    function toOptionArray() { return [['value' => static::CUP, 'label' => 'Base']]; }
    function _prepareToRender() { $this->addColumn('first', ['label' => 'First']); } }`,
  'Tea\\Sizes': `namespace Tea; class Sizes { function _toHtml() {
    if (!$this->getOptions()) { $this->addOption('s', __('Small')); $this->setOptions(['l' => 'Large']); } } }`,
  'Tea\\Blend': `namespace Tea; enum Blend: string { case Smoky = 'smoky'; case Mild = 'mild';
    function label(): string { return match ($this) { self::Smoky => 'Smoked', default => $this->name }; } }`,
  'Tea\\Pairs': `namespace Tea; trait Pairs { function pairs() { return array_combine(self::IDS, self::IDS); } }`,
  'Tea\\Picker': `namespace Tea; class Picker extends \\Far\\Select {
    function __construct($context, private readonly \\Far\\YesNo $yesNo) { parent::__construct($context); }
    function setInputName($name) { return $this->setName($name . '[]'); }
    function _toHtml() {
      foreach ($this->yesNo->toOptionArray() as ['value' => $v, 'label' => $l]) $this->addOption($v, addslashes($l));
      return parent::_toHtml(); } }`,
};

function classWith(body: string): Promise<PhpClassReader> {
  const sources = new Map(Object.entries(OTHERS));
  sources.set('Tea\\Pot', `namespace Tea; use Tea\\Api\\Leaves as L; class Pot extends Base implements L { ${body} }`);
  return openPhpClasses({
    sourceOf: (name) => (sources.has(name) ? `<?php ${sources.get(name)}` : undefined),
    classOf: (name) => ({ 'far/yesno': 'Far\\YesNo', 'tea/data': 'Tea\\Base' })[name] ?? name,
  });
}

const YES = [{ value: 'y', label: 'Yes' }];
const borrow: Borrow = async (name) => (name === 'Far\\YesNo' ? YES : undefined);

const method = (body: string): string => `public function toOptionArray($many = false): array { ${body} }`;

test.each([
  ['pairs', method("return array(array('value' => 1, 'label' => __('%1 cup', 1)));"), { 1: '1 cup' }],
  ['a map', method("return ['a' => Mage::helper('tea')->__('A %s', 'pot'), 'b' => 'B'];"), { a: 'A pot', b: 'B' }],
  [
    'constants',
    method('return [self::GREEN => L::GREEN, parent::CUP => Base::class];'),
    { green: 'green', cup: 'Tea\\Base' },
  ],
  ['padding', method("return [str_pad(7, 2, '0', STR_PAD_LEFT) => str_pad('a', 3, '.')];"), { '07': 'a..' }],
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
  [
    'an enum',
    method("return array_map(static fn (Blend $b) => ['value' => $b->value, 'label' => $b->label()], Blend::cases());"),
    { smoky: 'Smoked', mild: 'Mild' },
  ],
  [
    'a trait and a typed constant',
    `use Pairs; final public const array IDS = ['a']; ${method('return $this->pairs();')}`,
    { a: 'a' },
  ],
  [
    'counting',
    method(`$o = []; for ($i = 1; $i <= 3; $i++) { if ($i == 2) continue; $o["h$i"] = sprintf('%02d:00', $i); }
      foreach (range(10, 20, 10) as $n) $o['n' . $n] = __('%1 days', [$n])->render(); return $o;`),
    { h1: '01:00', h3: '03:00', n10: '10 days', n20: '20 days' },
  ],
  [
    'static members, sorted',
    `private static array $all = ['b_b', 'a_a', 'c']; static function all() { static $o = []; foreach (static::$all as $id)
      $o[$id] = ucwords(str_replace('_', ' ', $id)); unset($o['c']); asort($o); return $o; } ${method('return $this::all();')}`,
    { a_a: 'A A', b_b: 'B B' },
  ],
  [
    'a constructor and what it is given',
    `function __construct(Base $base, \\Far\\YesNo $more) { $this->own = $base->toOptionArray(); $this->more = $more; }
     ${method('return [...$this->own, ...$this->more->toOptionArray()];')}`,
    { cup: 'Base', y: 'Yes' },
  ],
  [
    'a builder of its own',
    `function addOption($v) { $this->list[$v] = ucfirst($v); } ${method("$this->addOption('a'); return $this->list;")}`,
    { a: 'A' },
  ],
  ['a Magento 1 helper', method("return \\Mage::helper('tea')->toOptionArray();"), { cup: 'Base' }],
  ['a Magento 1 alias', method("return \\Mage::getSingleton('far/yesno')->toOptionArray();"), { y: 'Yes' }],
  [
    'a condition that only the shop can decide',
    method(`if (!$this->shop->isOpen()) return []; $o = ['a' => $this->shop->word()];
      if ($this->shop->has('b')) $o['b'] = 'B'; return $o;`),
    { a: 'a', b: 'B' },
  ],
])('options from %s', async (_, body, expected) => {
  const options = Object.entries(expected).map(([value, label]) => ({ value, label }));
  expect(await (await classWith(body)).options('\\Tea\\Pot', { borrow })).toEqual(options);
});

test('option groups', async () => {
  const reader = await classWith("function kinds() { return [['label' => 'Hot', 'value' => ['t' => 'Tea']]]; }");
  expect(await reader.options('Tea\\Pot', { method: 'kinds' })).toEqual([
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
  ['a key from the shop', method("$o = ['a' => 'A']; foreach ($this->rows as $r) $o[$r->id] = 'R'; return $o;")],
  ['a list that may come from afar', method("if ($this->api->up()) return $this->api->all(); return ['' => 'Down'];")],
  ['a count from the shop', method('for ($i = 1; $i < $this->shop->max(); $i++) $o[$i] = $i; return $o;')],
  ['a merge with the unknown', method("return array_merge(['a' => 'A'], $this->shop->more());")],
  ['an endless loop', method('while (true) {}')],
  ['endless recursion', method('return $this->toOptionArray();')],
  ['a constant that names itself', `const A = self::A; ${method('return [self::A];')}`],
  ['broken PHP', 'function ('],
])('gives up on %s', async (_, body) => {
  expect(await (await classWith(body)).options('Tea\\Pot')).toBeUndefined();
});

test('constants', async () => {
  const reader = await classWith("const BOTH = self::CUP . '-' . 2;");
  expect(reader.constant('Tea\\Pot', 'BOTH')).toBe('cup-2');
  expect(reader.constant('Tea\\Pot', 'NONE')).toBeUndefined();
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
  const sizes = [
    { value: 's', label: 'Small' },
    { value: 'l', label: 'Large' },
  ];
  expect(await reader.table('Tea\\Pot')).toEqual({
    addLabel: 'Add cup',
    columns: [
      { id: 'first', label: 'First' },
      { id: 'cup', label: 'Cup', class: 'required-entry', options: sizes, multiple: false },
      { id: 'odd' },
    ],
  });
});

const prepare = (body: string): string => `function _prepareToRender() { ${body} }`;
const plain = prepare("$this->addColumn('a', ['label' => 'A']);");

test.each([
  [
    'a loop over a description',
    prepare(`foreach (['a' => ['label' => 'A', 'values' => fn () => ['y' => 'Yes']]] as $id => $spec) {
      $column = ['label' => __($spec['label'])];
      if (isset($spec['values'])) $column['renderer'] = $this->getLayout()->createBlock('Far\\Select')
        ->setClass('wide')->setOptions(is_callable($spec['values']) ? $spec['values']() : $spec['values']);
      $this->addColumn($id, $column); }`),
    { options: YES, multiple: false },
  ],
  [
    'an injected renderer with an injected source',
    `function __construct(private Picker $picker) {}
     ${prepare("$this->addColumn('a', ['label' => 'A', 'renderer' => $this->picker]);")}`,
    { options: YES, multiple: true },
  ],
  [
    'a form element in the cell template',
    `${plain} function renderCellTemplate($name) { if ($name !== 'a') return parent::renderCellTemplate($name);
      $this->_columns[$name]['class'] = 'required-entry';
      return $this->elements->create('select')->setForm($this->getForm())->setValues(['y' => 'Yes'])->getElementHtml(); }`,
    { options: YES, multiple: false, class: 'required-entry' },
  ],
  [
    'markup in the cell template',
    `${plain} function _renderCellTemplate($name) { if (empty($this->_columns[$name])) throw new Exception('No');
      switch ($name) { case 'a': $html = '<select name="' . $this->getElement()->getName() . '">'; break; default: return ''; }
      foreach (['y' => 'Yes'] as $v => $l) $html .= "<option value=\\"$v\\">$l</option>"; return $html . '</select>'; }`,
    { options: YES, multiple: false },
  ],
  [
    "a renderer with a shop's data",
    prepare(`$select = $this->getLayout()->createBlock('Far\\Select')->addOption('', 'Choose');
      foreach ($this->groups->all() as $group) $select->addOption($group->getId(), $group->getName());
      $this->addColumn('a', ['label' => 'A', 'renderer' => $select]);`),
    {},
  ],
])('a column from %s', async (_, body, expected) => {
  const table = await (await classWith(body)).table('Tea\\Pot', borrow);
  expect(table?.columns).toEqual([{ id: 'a', label: 'A', ...expected }]);
});

test("a table whose columns are a shop's data is not read", async () => {
  const reader = await classWith(
    prepare("$this->addColumn('a', []); foreach ($this->ids as $id) $this->addColumn($id, []);"),
  );
  expect(await reader.table('Tea\\Pot')).toBeUndefined();
});

test('any code gives an answer or none', async () => {
  const fill = (form: string, parts: string[]): string => form.replace(/#/g, () => parts.shift() ?? '1');
  const formsOf = (forms: string, part: fc.Arbitrary<string>): fc.Arbitrary<string> =>
    fc
      .tuple(fc.constantFrom(...forms.split(/\s*\|\s*/)), fc.array(part, { minLength: 3, maxLength: 3 }))
      .map(([form, parts]) => fill(form, parts));
  const atom = fc.constantFrom(..."0 2 'a' null $o $o[0] $this $this->p self::$q Blend::Mild [] X".split(' '));
  const expressions = `[#, # => #] | [...#] | (# . #) | (# + #) | (# ?? #) | (# ? # : #) | (fn ($o) => #) | new Base(#)
    | match (#) { # => # } | array_map(#, #) | array_combine(#, #) | array_filter(#, #) | range(#, #, #) | __(#, #)
    | (#)->label() | (#)?->p | (#)[#] | (#)(#) | (#)::cases() | isset($o[#]) | (array) # | in_array(#, #) | count(...#)
    | implode(#, #) | $this->addColumn(#, #) | $this->createBlock(#)->setOptions(#) | trim(text: #) | new class {}`;
  const expression = fc.oneof(atom, formsOf(expressions, fc.oneof(atom, formsOf(expressions, atom))));
  const statements = `$o = #; | $o[] = #; | $o[#][#] .= #; | $this->p = #; | [$o, [$p]] = #; | unset($o[#]); | return #;
    | foreach (# as $k => $o) $p[$k] = #; | if (#) $o = #; else return #; | switch (#) { case #: $o++; default: break; }
    | array_unshift($o, #); | sort($o); | try { #; } finally {} | echo #; | for (;#;) break; | static $o = #;`;
  await fc.assert(
    fc.asyncProperty(fc.array(formsOf(statements, expression), { maxLength: 5 }), async (lines) => {
      const reader = await classWith(method(`${lines.join('\n')} return $o;`) + prepare(lines.join('\n')));
      for (const { label } of (await reader.options('Tea\\Pot')) ?? []) expect(label).toBeTypeOf('string');
      for (const { id } of (await reader.table('Tea\\Pot'))?.columns ?? []) expect(id).toBeTypeOf('string');
    }),
    { seed: 4, numRuns: 200 },
  );
});
