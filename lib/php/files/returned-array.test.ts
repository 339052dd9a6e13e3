import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isRefusal } from '../../refusal/index.ts';
import { editPhpReturn, type PhpValue, parsePhpReturn, phpValueAt, toPhp } from '../index.ts';

const origin = { file: '/shop/env.php', env: { SET: 'yes', EMPTY: '' } };
const read = (source: string) => parsePhpReturn(source, origin);

test.each<[string, PhpValue]>([
  [String.raw`'it\'s \\ \n'`, "it's \\ \\n"],
  [String.raw`"tab\t\u{e9} \$"`, 'tab\té $'],
  ['-1.50', -1.5],
  ['0x10 + 010 + 1_000 * 2', 2024],
  ['12345678901234567890', '12345678901234567890'],
  ['NULL', null],
  ["'a' . 1 . true . PHP_EOL", 'a11\n'],
  ["__DIR__ . '/' . NEAR . FAR", '/shop/12'],
  ['"in $place"', 'in town'],
  ["getenv('SET') ?: 'no'", 'yes'],
  [String.raw`\getenv('EMPTY') ?: 'no'`, 'no'],
  ["getenv('constructor') ?? 'no'", false],
  ["$_ENV['UNSET'] ?? $_SERVER['SET']", 'yes'],
  ["isset($_ENV['UNSET']) ? 1 : (int) '7 days'", 7],
  ['<<<TEXT\n    one\n      $place\n    TEXT', 'one\n  town'],
  ["<<<'TEXT'\n$place\nTEXT", '$place'],
  ["implode(',', array(5 => 'a', 'b', ...['c']))", 'a,b,c'],
])('%s', async (expression, expected) => {
  const preamble = "declare(strict_types=1); const NEAR = 1; define('FAR', 2); $place = 'town';";
  const { value, problems } = await read(`<?php ${preamble} return array('it' => ${expression});`);
  expect([value.get('it'), problems]).toEqual([expected, []]);
});

test('what cannot be read is reported with its line, and the rest is kept', async () => {
  const { value, problems } = await read("<?php return ['a' => [\n'b' => shell_exec('hush'),\n'c' => 3]];");
  expect(value).toEqual(new Map([['a', new Map([['c', 3]])]]));
  expect(problems).toEqual([{ line: 2, keys: ['a', 'b'], message: expect.stringMatching(/line 2.*shell_exec.*a\/b/) }]);
  expect(problems[0]?.message).not.toContain('hush');
});

test('an array that is built in a variable reads too', async () => {
  const { value } = await read("<?php $c = ['a' => 1]; if (getenv('SET')) { $c['b']['c'] = 2; } return $c;");
  expect(phpValueAt(value, 'b', 'c')).toBe(2);
});

test.each([
  ['a syntax error', "<?php\nreturn ['a' 'hush'];", /^\/shop\/env.php, line 2: this is not valid PHP\.$/],
  ['no array', '<?php return 1;', /does not return an array/],
  ['no PHP', 'a: 1', /does not return an array/],
  ['a computed array', "<?php return include 'other.php';", /line 1/],
  ['deep nesting', `<?php return ${'['.repeat(20_000)}${']'.repeat(20_000)};`, /too deeply/],
  ['a doubling text', `<?php $a = 'x'; ${'$a .= $a;'.repeat(40)} return [$a];`, /more data/],
  ['a huge file', ' '.repeat(16 * 1024 * 1024 + 1), /larger than 16 MB/],
])('%s is refused', async (_, source, message) => {
  await expect(read(source)).rejects.toThrow(message);
});

test('any run of tokens gives data or a refusal', async () => {
  const pieces = '[ ] ( ) , => ... \'a\' "$a" 1 . ?: ?? $a = ; array getenv A::B - ! /* <<<A\n \nA & fn new list'.split(
    ' ',
  );
  await fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(...pieces), { maxLength: 8 }), async (tokens) => {
      const outcome = await read(`<?php return [${tokens.join(' ')}];`).catch((error: unknown) => error);
      expect(outcome instanceof Error && !isRefusal(outcome) ? outcome : null).toBeNull();
    }),
    { seed: 3, numRuns: 1500 },
  );
});

test('what is written reads back', async () => {
  const text = fc.string({ unit: fc.constantFrom(...'a\'\\"$\n\r é🔑0?>') });
  const leaf = fc.oneof(text, fc.integer(), fc.boolean(), fc.constant(null));
  const arrayOf = (item: fc.Arbitrary<PhpValue>) => fc.array(fc.tuple(text, item)).map((entries) => new Map(entries));
  await fc.assert(
    fc.asyncProperty(arrayOf(fc.oneof(leaf, arrayOf(leaf))), async (value) => {
      expect((await read(toPhp(value))).value).toEqual(value);
    }),
    { seed: 4, numRuns: 50 },
  );
});

describe('editing', () => {
  const source = `<?php
// Kept by hand, på norsk.
return array(
  'db' => ['host' => getenv('HOST') ?: "x[{$_ENV['SET']},", unknown() => 1],
  'system' => array(
    'a' => ('old') . 'er', // why
    'b' => ['c' => ['d' => 1]],
    'e' => 2 // last
  ),
);
`;
  const edit = (path: string, value: PhpValue | undefined, text = source) =>
    editPhpReturn(text, { keys: path.split('/'), value }, origin);

  test('replaces one value and nothing else', async () => {
    expect(await edit('system/a', "it's")).toBe(source.replace("('old') . 'er'", "'it\\'s'"));
  });

  test('adds after the last entry, past its comment', async () => {
    const added = "2, // last\n    'f' => [\n        'g' => null\n    ]";
    expect(await edit('system/f/g', null)).toBe(source.replace('2 // last', added));
  });

  test('removes an entry with the arrays that it leaves empty', async () => {
    expect(await edit('system/b/c/d', undefined)).toBe(source.replace("    'b' => ['c' => ['d' => 1]],\n", ''));
    expect(await edit('system/none', undefined)).toBe(source);
  });

  test('keeps Windows line ends out of the value, and in the layout', async () => {
    expect(await edit('a', 'x\ny', '<?php\r\nreturn [];\r\n')).toBe("<?php\r\nreturn [\r\n    'a' => 'x\ny'\r\n];\r\n");
  });

  test('refuses to guess inside what is not a plain array', async () => {
    await expect(edit('system/a/deeper', 1)).rejects.toThrow(/by hand/);
    await expect(edit('a', 2, "<?php $c = ['a' => 1]; return $c;")).rejects.toThrow(/by hand/);
  });
});

test('a long list counts on from its highest key', async () => {
  const { value } = await parsePhpReturn(`<?php return ['a' => 0, 2 => 0, 9 => 0, ${'0,'.repeat(50_000)}];`, {
    file: 'a.php',
  });
  const keys = [...value.keys()];
  expect([keys[3], keys.at(-1)]).toEqual(['10', '50009']);
});

test('array_replace_recursive merges in depth, and leaves its arguments alone', async () => {
  const source = `<?php $base = ['db' => ['host' => 'a', 'port' => 1]];
    return ['merged' => array_replace_recursive($base, ['db' => ['host' => 'b']]), 'base' => $base];`;
  const { value } = await parsePhpReturn(source, { file: 'a.php' });
  const read = (name: string) => ['host', 'port'].map((key) => phpValueAt(value, name, 'db', key));
  expect([...read('merged'), ...read('base')]).toEqual(['b', 1, 'a', 1]);
});
