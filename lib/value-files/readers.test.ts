// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are the shell's references.
import { describe, expect, test } from 'vitest';
import { openTestShop } from '../../test/shop.ts';
import { field, group, section } from '../../test/xml.ts';
import { formatOfName, formatOfStart, parseValueText } from './index.ts';

const opening = openTestShop({
  system: section('a', group('b', [field('c'), field('list', { type: 'multiselect' })])),
  stores: false,
});

async function read(file: string, text: string, context = {}) {
  const { schema } = (await opening).shop.snapshot;
  const format = formatOfName(file) ?? formatOfStart(text);
  if (format === 'sql') throw new Error('It is taken for a dump.');
  return parseValueText(text, format, { file, schema, environment: { HOST: 'shop.test' }, ...context });
}

interface Case {
  readonly kind: string;
  readonly text: string;
  /** By path without `a/b/`, after the scope unless that is default. Undefined removes the row. */
  readonly values: Record<string, string | null | undefined>;
  /** The skipped rows and then the warnings, a line each. */
  readonly says?: RegExp;
  readonly context?: object;
}

function reads(file: string, cases: Case[]) {
  test.each(cases)('$kind', async ({ text, values, says = /^$/, context }) => {
    const { entries, skipped, warnings = [] } = await read(file, text, context);
    const named = entries.map(({ scope: { type, code, id }, path, value }) => [
      `${type === 'default' ? '' : `${type} ${code ?? id} `}${path.replace('a/b/', '')}`,
      value,
    ]);
    expect(Object.fromEntries(named)).toStrictEqual(values);
    expect([...skipped, ...warnings].map(({ place, reason }) => `${place}: ${reason}`).join('\n')).toMatch(says);
  });
}

const HARD = {
  json: '{"a":"","b":["x","y"],"c":"say \\"hi\\"","d":"p\\/q"}',
  html: '<img alt="" src="a.png">\n<p class="x">1,"2",3</p>\n\nx/y,z,"w"\n',
  slash: 'C:\\new\\',
  edges: '"quoted"',
  one: '"',
  tab: 'a\tb',
};
const hardRows = (row: (path: string, value: string) => string) =>
  Object.entries(HARD)
    .map(([name, value]) => row(`a/b/${name}`, value))
    .join('');
const MAGERUN = 'Path,Scope,Scope-ID,Value,"Updated At"\n';
const TIME = '2026-01-05 08:00:00';

describe('CSV', () => {
  reads('a.csv', [
    {
      kind: 'a column "code"',
      text: 'scope,code,path,value\nstores,oslo,a/b/c,x\n,oslo,a/b/d,y',
      values: { 'stores oslo c': 'x' },
      says: /line 3: It has no scope/,
    },
    {
      kind: 'a column that asks to inherit',
      text: 'store,path,value,Use Default\noslo,a/b/c,x,1',
      values: { 'stores oslo c': 'x' },
      says: /Use Default is not read.*!!DELETE/,
    },
    {
      kind: 'magerun 9',
      text: MAGERUN + hardRows((path, value) => `${path},default,0,"${value}","${TIME}"\n`),
      values: HARD,
    },
    {
      kind: 'magerun 9, with the value last',
      text: `Path,Scope,Scope-ID,Value\n${hardRows((path, value) => `${path},default,0,"${value}"\n`)}`,
      values: HARD,
    },
    {
      kind: 'magerun 9, valid by chance',
      text: `${MAGERUN}a/b/c,default,0,"<a b="" c="">",\n`,
      values: { c: '<a b="" c="">' },
    },
    { kind: 'magerun 8', text: `${MAGERUN}a/b/c,default,0,"<a b="""" c=""d"">",\n`, values: { c: '<a b="" c="d">' } },
    {
      kind: 'INTO OUTFILE, enclosed, with no header',
      text: `${hardRows((path, value) => `1,"default",0,"${path}","${value.replace(/["\\\n]/g, '\\$&')}","${TIME}"\n`)}2,"stores",3,"a/b/c",\\N,"${TIME}"\n`,
      values: { ...HARD, 'stores 3 c': null },
    },
    {
      kind: 'INTO OUTFILE, plain',
      text: hardRows((path, value) => `1\tdefault\t0\t${path}\t${value.replace(/[\t\\\n]/g, '\\$&')}\n`),
      values: HARD,
    },
    {
      kind: 'standard quoting',
      text: `path;value\r\n${hardRows((path, value) => `${path};"${value.replaceAll('"', '""')}"\r\n`)}`,
      values: HARD,
    },
    { kind: 'a last value that ends in a backslash', text: 'path,value\na/b/c,x\\\n', values: { c: 'x\\' } },
    {
      kind: 'backslashes that may be escapes',
      text: 'path,value\na/b/c,"x\\\\y"\n',
      values: { c: 'x\\\\y' },
      says: /read as two/,
    },
    {
      kind: 'one row quoted by hand',
      text: 'path,value\na/b/c,"a ""b"""\na/b/d,"5" disk"\n',
      values: { c: 'a "b"', d: '5" disk' },
      says: /line 3, are not doubled/,
    },
    {
      kind: 'columns for website and store',
      text: 'Website,Store View,Path,Value\n,,a/b/c,1\nnorth,,a/b/c,2\nnorth,oslo,a/b/c,3\n0,admin,a/b/d,4\n,7,a/b/c,5',
      values: { c: '1', 'websites north c': '2', 'stores oslo c': '3', d: '4', 'stores 7 c': '5' },
    },
    {
      kind: 'scopes that are missing or at odds',
      text: 'scope,scope_id,scope_code,path,value\n,0,,a/b/c,1\n,2,,a/b/c,2\n,,oslo,a/b/c,3\ndefault,0,oslo,a/b/c,4\ndefault,2,,a/b/c,5',
      values: { c: '1' },
      says: /line 3: It has no scope.*\n.*line 4: It has no scope.*\n.*line 5: .*names "oslo".*\n.*line 6: .*names "2"/,
    },
    {
      kind: 'a column that is not known',
      text: 'shop,path,value\noslo,a/b/c,1',
      values: { c: '1' },
      says: /Not read: shop/,
    },
    {
      kind: 'a value that spills into the time',
      text: `${MAGERUN}a/b/c,default,0,x,y\n`,
      values: {},
      says: /line 2: .*Quote a value/,
    },
    {
      kind: 'inheriting',
      text: '"store","path","value"\n"oslo","a/b/c","!!DELETE"',
      values: { 'stores oslo c': undefined },
    },
    {
      kind: 'inheriting, in an export that is otherwise untouched',
      text: 'path,scope,scope_id,scope_code,value\n"a/b/c","default",0,"",!!DELETE\n"a/b/d","default",0,"","!!DELETE"\n',
      values: { c: undefined, d: '!!DELETE' },
      says: /line 3: .*To inherit, remove its quotes/,
    },
  ]);
});

const BLOCK = 'a/b/c:\n  default:\n    0: |\n          x\n          y\n';
const ENVIRONMENTS =
  'live:\n  default: &all\n    a/b/c: 1\n    a/b/d: 2\ntest:\n  default:\n    <<: *all\n    a/b/c: 3\n  stores-2:\n    a/b/c: ~\n';

describe('YAML', () => {
  reads('a.yaml', [
    { kind: 'a bare placeholder', text: 'default:\n  a/b/c: {{base_url}} # x', values: { c: '{{base_url}}' } },
    {
      kind: 'a short path beside a remark',
      text: 'default:\n  x/y: 1\nnote: z',
      values: { 'x/y': '1' },
      says: /"note"/,
    },
    {
      kind: 'settings beside a list of rows',
      text: 'default:\n  a/b/c: 1\nlater:\n  - { path: a/b/d, value: 2 }',
      values: { c: '1' },
      says: /"later" is not a scope/,
    },
    {
      kind: 'paths beside what looks like an environment',
      text: 'a/b/c: { default: { 0: 1 } }\nlater: { default: { a/b/d: 2 } }',
      values: { c: '1' },
      says: /names no scope/,
    },
    ...[{ isLocked: true }, { isAmongOthers: true }].map((context) => ({
      kind: `another kind of file, where ${Object.keys(context)}`,
      text: 'services:\n  db:\n    image: x',
      context,
      values: {},
      says: /^a.yaml: It is not a file of settings: it looks like a Compose file[^\n]*$/,
    })),
    {
      kind: 'environments to lock',
      text: ENVIRONMENTS,
      context: { isLocked: true },
      values: {},
      says: /locks nothing/,
    },
    {
      kind: 'repeated keys, at any depth',
      text: 'a/b/c:\n  stores: { 1: x }\n  stores: { 2: y }\na/b/c:\n  stores: { 3: z }\n  stores:\n---\na/b/c: { default: { 0: w } }',
      values: { 'stores 1 c': 'x', 'stores 2 c': 'y', 'stores 3 c': 'z', c: 'w' },
    },
    {
      kind: 'a value given twice',
      text: 'default:\n  a/b/list: [x, y]\n  a/b/list: [z]\n',
      values: { list: 'z' },
      says: /line 3: "a\/b\/list" is given twice/,
    },
    {
      kind: 'mageconfigsync',
      text: 'default:\n  a/b/c: 007\nwebsites-1:\n  a/b/c: x\nstores-2:\n  a/b/c: null',
      values: { c: '007', 'websites 1 c': 'x', 'stores 2 c': undefined },
    },
    {
      kind: 'one of its environments',
      text: ENVIRONMENTS,
      context: { env: 'test' },
      values: { c: '3', d: '2', 'stores 2 c': undefined },
    },
    {
      kind: 'one called default',
      text: ENVIRONMENTS.replace('live', 'default'),
      context: { env: 'default' },
      values: { c: '1', d: '2' },
    },
    {
      kind: 'a colour without quotes',
      text: 'default:\n  a/b/c: #ff0000',
      values: { c: null },
      says: /line 2: .*is a comment/,
    },
    { kind: 'its only environment', text: 'live:\n  stores-2:\n    a/b/c: x', values: { 'stores 2 c': 'x' } },
    {
      kind: 'a group called default',
      text: 'crontab:\n  default:\n    jobs/x:\n      default: { 0: y }',
      values: { 'crontab/default/jobs/x': 'y' },
    },
    {
      kind: 'phpMyAdmin',
      text: '%YAML 1.1\n---\n# shop.core_config_data\n-\n  config_id: 1\n  scope: "default"\n  scope_id: 0\n  path: "a/b/c"\n  value: 010\n...\n',
      values: { c: '010' },
    },
    { kind: 'an exported text that starts with spaces', text: `###\n# a\n###\n${BLOCK}`, values: { c: '  x\n  y\n' } },
    { kind: 'a block that was indented by hand', text: BLOCK, values: { c: 'x\ny\n' } },
  ]);
});

const ROW = '{"scope":"stores","scope_id":"2","path":"a\\/b\\/c","value":"x"}';

describe('JSON', () => {
  reads('a.json', [
    {
      kind: 'repeated keys',
      text: '{"default": {"a/b/c": 1, "a/b/d": 2},\n"default": {"a/b/d": 3, "a/b/e": 4}}',
      values: { c: '1', d: '3', e: '4' },
      says: /line 2: "default > a\/b\/d" is given twice/,
    },
    {
      kind: 'phpMyAdmin, with another table',
      text: `[{"type":"header"},{"type":"table","name":"notes","data":[{"path":"x","value":"y"}]},{"type":"table","name":"m_core_config_data","data":[${ROW}]}]`,
      values: { 'stores 2 c': 'x' },
    },
    {
      kind: 'an older phpMyAdmin',
      text: `/**\n Export\n */\n// shop.core_config_data\n[${ROW}]`,
      values: { 'stores 2 c': 'x' },
    },
    { kind: 'rows under a key', text: `{"table":"core_config_data","rows":[${ROW}]}`, values: { 'stores 2 c': 'x' } },
    {
      kind: 'a row without a value, and one with a table',
      text: '[{"path":"a/b/c"},{"path":"a/b/d","value":{"9":"x","1":"y"}}]',
      values: { d: '{"9":"x","1":"y"}' },
      says: /item 1: It has no value/,
    },
  ]);
});

describe('.env', () => {
  const lines = (values: Record<string, string>) =>
    Object.entries(values)
      .map(([name, value]) => `CONFIG__DEFAULT__A__B__${name}=${value}\n`)
      .join('');
  reads('.env', [
    {
      kind: 'references',
      text: `N=one\nE=\n${lines({ C: '${N}s', D: '"$N at ${HOST}"', E: "'${N}'", F: '"\\${N} $5"', G: '${E:-${N}}${E-x}${U:+y}' })}`,
      values: { c: 'ones', d: 'one at shop.test', e: '${N}', f: '${N} $5', g: 'one' },
    },
    {
      kind: 'an unset variable, also by way of another',
      text: `N=\${GONE}\n${lines({ C: 'x$N', D: '${LOST:?say}' })}`,
      values: {},
      says: /line 2: The variable GONE is not set.*\n.*line 3: The variable LOST/,
    },
    { kind: 'a dollar in a password', text: lines({ C: 'pa$word' }), values: { c: 'pa$word' }, says: /read as text/ },
    {
      kind: "OpenMage's prefix, and dashes",
      text: 'OPENMAGE_CONFIG__STORES__DE-AT__A__B__C-D=x',
      values: { 'stores de-at c-d': 'x' },
    },
  ]);
});

describe('a script', () => {
  reads('deploy', [
    {
      kind: 'options in any form',
      text: 'config:store:set -q --scope stores a/b/c --scope-id 2 -5\nconfig:store:set a/b/d #f00&x=(1) # red\n${x}=NULL\nconfig:store:set a/b/e ${x}',
      values: { 'stores 2 c': '-5', d: '#f00&x=(1)', e: null },
    },
    {
      kind: 'bin/magento in a shell',
      text: `#!/bin/sh\nset -e\nURL="https://$HOST/"\nphp bin/magento config:set \\\n  --scope=store --scope-code oslo a/b/c "\${URL}x" >/dev/null 2>&1 && bin/magento c:set a/b/d NULL\nddev magento config:set a/b/e 'one\\n\ntwo'; $MAGERUN config:store:delete a/b/f\n`,
      values: { 'stores oslo c': 'https://shop.test/x', d: 'NULL', e: 'one\\n\ntwo', f: undefined },
    },
    {
      kind: 'what only running it could tell',
      text: 'bin/magento config:set a/b/c "$(date "+%Y")"\nif [ -n "$1" ]; then\n  X=1\n  bin/magento config:set a/b/d 1\nfi\nbin/magento config:set a/b/e "$X"\n[ -f x ] && bin/magento config:set a/b/f 1\nbin/magento config:set a/b/g $GONE\nbin/magento config:set -e a/b/h 1',
      values: { h: '1' },
      says: /line 1: .*output of a command.*\n.*line 4: .*condition.*\n.*line 6: .*condition.*\n.*line 7: .*condition.*\n.*line 8: .*GONE.*\n.*line 9: .*would lock/,
    },
  ]);
});

describe('PHP', () => {
  const php = (values: string, before = '') =>
    `<?php ${before} return ['system' => ['default' => ['a' => ['b' => [${values}]]]]];`;
  const fromVariables = `'c' => getenv('GONE'), 'd' => $_ENV['GONE'] ?? '', 'e' => 'https://' . getenv('GONE'), 'f' => getenv('GONE') ?: 'x', 'g' => getenv('HOST')`;
  reads('env.php', [
    {
      kind: 'keyed arrays',
      text: php(`'c' => [3 => 5, 'x' => 'y'], 'list' => [0 => 'p', 2 => 'q']`),
      values: { c: '{"3":5,"x":"y"}', list: 'p,q' },
    },
    {
      kind: 'unset variables',
      text: php(fromVariables),
      values: { f: 'x', g: 'shop.test' },
      says: /(.*variable GONE.*\n){3}.*fallback is taken/,
    },
    {
      kind: 'unset variables after a loader',
      text: php(fromVariables, "require 'load.php';"),
      values: { g: 'shop.test' },
      says: /may load it/,
    },
    {
      kind: 'the same, as locks',
      text: php(fromVariables, "require 'load.php';"),
      context: { isLocked: true },
      values: { f: 'x', g: 'shop.test' },
      says: /may load it/,
    },
  ]);
});

test("Magento 1's XML gives values and the key", async () => {
  const xml = `<config><global><crypt><key><![CDATA[old key]]></key></crypt></global>
    <default><a><b><c>x &amp; y</c></b></a></default><default><a><b><d/></b></a></default>
    <stores><oslo><a><b><c>z</c></b></a></oslo></stores></config>`;
  expect(await read('local.xml', xml)).toMatchObject({
    keyRing: 'old key',
    entries: [{ value: 'x & y' }, { path: 'a/b/d', value: '' }, { scope: { code: 'oslo' }, value: 'z' }],
    skipped: [],
  });
});

test.each([
  {
    file: 'a.json',
    text: '{\n"default": {\n"a/b/c": hunter2\n}}',
    says: 'line 3: this is not valid JSON; a text needs double quotes',
  },
  {
    file: 'a.json',
    text: '{\r"default": {\r"a/b/c": "hunter2\r}}',
    says: 'line 3: this is not valid JSON; a text lacks its closing',
  },
  { file: 'a.json', text: '{\n"default": {', says: 'line 2: this is not valid JSON; it ends too early' },
  {
    file: 'a.yaml',
    text: '# x\n a/b/c:\n  default: { 0: x }\na/b/d:\n  default: { 0: x }',
    says: /line 2: .*indented more than line 4/,
  },
  {
    file: 'a.yaml',
    text: 'default:\n  a/b/c: {[base_url]}',
    says: 'line 2: a text that starts with { or [ needs quotes',
  },
  { file: 'a.yaml', text: 'default:\n  a/b/c: *.hunter2', says: 'line 2: a text that starts with * needs quotes' },
  {
    file: 'a.yaml',
    text: "default:\n  a/b/c: 'hunter2\n\n     on\n  a/b/d: x\n",
    says: 'line 2: this is not valid YAML',
  },
  { file: 'a.yaml', text: ENVIRONMENTS, says: 'Choose one with --env: live, test.' },
  { file: 'a.yaml', text: 'apiVersion: v1\nkind: Service\n---\napiVersion: v1\nkind: Secret', says: 'Kubernetes' },
  {
    file: 'a.yaml',
    text: 'services:\n  db:\n    image: x\nnetworks:\n  default:\n    name: y',
    says: 'a Compose file',
  },
  { file: 'a.yaml', text: 'default:\n  image: node\ntest:\n  script: [x]', says: 'is not a file of settings.' },
  { file: 'a.json', text: '{"name": "x/y", "require": {"p/q": "1"}}', says: 'Composer' },
  { file: 'a.json', text: '{"acme/cart": {"Fix": "a.patch"}}', says: 'is not a file of settings.' },
  { file: 'a.yaml', text: 'default:\n  artifacts: { reports: { junit: a.xml } }\nstages: [x]', says: 'a CI pipeline' },
  { file: 'a.xml', text: '<config>\n<default>\n</config>', says: 'a.xml, line 3: The XML is not well-formed' },
  { file: '.env', text: `A=${'x'.repeat(99)}\n${'A=$A$A\n'.repeat(40)}`, says: 'more text than can be read' },
])('$file is refused: $says', async ({ file, text, says }) => {
  const error = await read(file, text).catch((thrown) => thrown);
  expect(error).toMatchObject({ name: 'Refusal' });
  expect(error.message).toMatch(says);
  expect(error.message).not.toContain('hunter2');
});
