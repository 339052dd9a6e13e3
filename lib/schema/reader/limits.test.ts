import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, onTestFinished, test } from 'vitest';
import { module1, module2, readRoot } from '../../../test/modules.ts';
import { scratch } from '../../../test/scratch.ts';
import { field, group, section } from '../../../test/xml.ts';
import { FileFault, readDeclarations } from './index.ts';
import { LIMITS } from './limits.ts';
import { parseXml } from './xml/parse-xml.ts';

const SYSTEM = 'etc/adminhtml/system.xml';
const sound = module2('Acme_Sound', { system: section('sound', group('g', field('f'))) });
const times = (count: number, make: (n: number) => string) => Array.from({ length: count }, (_, n) => make(n)).join('');
const nested = (depth: number, tag = 'a', attributes = '') =>
  `<${tag} ${attributes}>`.repeat(depth) + `</${tag}>`.repeat(depth);

/** The findings for a module with these files, having checked that its neighbour loads. */
async function findingsFor(files: Record<string, string | Uint8Array>) {
  const read = await readRoot(module2('Acme_Bad', { files }), sound);
  expect(read.field('sound/g/f')).toBeDefined();
  return read.findings.filter(({ severity }) => severity === 'error');
}

test.each([
  { form: 'a byte-order mark', declared: 'UTF-8', encoding: 'utf-8', addBOM: true },
  { form: 'UTF-16', declared: 'UTF-16', encoding: 'utf-16le', addBOM: true },
  { form: 'UTF-16 without a mark', declared: 'UTF-16', encoding: 'utf-16be', addBOM: false },
  { form: 'Latin-1', declared: 'ISO-8859-1', encoding: 'latin1', addBOM: false },
  { form: 'Latin-1 that claims to be UTF-8', declared: 'UTF-8', encoding: 'latin1', addBOM: false },
] as const)('a file with CRLF and $form reads like the clean one', async ({ declared, encoding, addBOM }) => {
  const system = section('s', group('g', field('f', { label: 'Größe', body: '<comment><![CDATA[é\nè]]></comment>' })));
  const xml = `<?xml version="1.0" encoding="${declared}"?>\n<config><system>\n${system}</system></config>`;
  const read = await readRoot(
    module2('Acme_A', { files: { [SYSTEM]: iconv.encode(xml.replaceAll('\n', '\r\n'), encoding, { addBOM }) } }),
  );
  expect(read.field('s/g/f')).toMatchObject({ label: 'Größe', comment: 'é\nè', place: { line: 3 } });
});

test.each([
  {
    fault: 'an unclosed element',
    xml: '<config>\n<system>\n<tab id="a">\n</system></config>',
    line: 4,
    fix: /<tab> that opens on line 3/,
  },
  { fault: 'a bare ampersand', xml: '<config>\n<a>this & that</a>\n<b/>\n<c/></config>', line: 2, fix: /&amp;/ },
  { fault: 'an HTML entity', xml: '<config><!-- & -->\n<a>&nbsp;</a></config>', line: 2, fix: /CDATA/ },
  { fault: 'a cut-off file', xml: '<config>\n<system>\n', line: 3, fix: /<system>/ },
  { fault: 'an empty file', xml: '', line: 1, fix: /left out/ },
])('$fault is reported with its line', async ({ xml, line, fix }) => {
  expect(await findingsFor({ [SYSTEM]: xml })).toMatchObject([
    { rule: 'malformed-xml', module: 'Acme_Bad', line, fix: expect.stringMatching(fix) },
  ]);
});

test('a file that defines entities is refused; a DOCTYPE without any is not', async () => {
  const entities = `<!ENTITY e0 "ha">${times(12, (n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`)}`;
  expect(await findingsFor({ [SYSTEM]: `<!DOCTYPE config [\n${entities}\n]><config>&e12;</config>` })).toMatchObject([
    { rule: 'xml-entity', line: 2 },
  ]);
  expect(await findingsFor({ [SYSTEM]: '<!DOCTYPE config><config/>' })).toEqual([]);
});

const includeChain = (length: number) => ({
  [SYSTEM]: '<config><system><include path="Acme_Bad::1.xml"/></system></config>',
  ...Object.fromEntries(
    Array.from({ length }, (_, n) => [
      `etc/adminhtml/${n + 1}.xml`,
      `<include>${n + 1 < length ? `<include path="Acme_Bad::${n + 2}.xml"/>` : ''}</include>`,
    ]),
  ),
});
const inSection = (xml: string) => ({ [SYSTEM]: `<config><system><section id="s">${xml}</section></system></config>` });

test.each([
  { limit: 'fileBytes', rule: 'too-large', files: (n: number) => ({ [SYSTEM]: '<config/>'.padEnd(n) }) },
  { limit: 'xmlDepth', rule: 'too-deep', files: (n: number) => ({ 'etc/config.xml': nested(n) }) },
  { limit: 'includeDepth', rule: 'too-deep', files: includeChain },
  { limit: 'groupDepth', rule: 'too-deep', files: (n: number) => inSection(nested(n, 'group', 'id="g"')) },
  {
    limit: 'extendsChain',
    rule: 'too-deep',
    files: (n: number) => inSection(`${times(n, (i) => `<group id="g${i}" extends="g${i + 1}"/>`)}<group id="g${n}"/>`),
  },
] as const)('$limit holds at its edge', async ({ limit, rule, files }) => {
  expect(await findingsFor(files(LIMITS[limit]))).toEqual([]);
  expect(await findingsFor(files(LIMITS[limit] + 1))).toMatchObject([{ rule }]);
});

test('folderDepth holds at its edge', async () => {
  const below = (name: string, depth: number) => module2(name, { folder: 'sub/'.repeat(depth - 1) + name });
  const read = await readRoot(below('Acme_Near', LIMITS.folderDepth), below('Acme_Far', LIMITS.folderDepth + 1));
  expect(read.names).toEqual(['Acme_Near']);
});

const copying = inSection('<group id="a"><field id="f"/></group><group id="b" extends="a"/>');
const readCopy = () => readRoot(module2('Acme_A', { files: copying }));
const readOldCopy = () => readRoot(module1('Acme_A', { system: '<a><f/></a><b extends="/config/a"/>' }));

/** These take seconds to reach, so they are lowered to what a small root needs, and then by one more. */
test.each([
  { limit: 'includedElements', needed: 3, read: () => readRoot(module2('Acme_Bad', { files: includeChain(2) })) },
  { limit: 'copiesPerSection', needed: 2, read: readCopy },
  { limit: 'folders', needed: 4, read: () => readRoot(sound, { 'a/b/c.txt': '' }) },
  { limit: 'copies', needed: 2, read: readCopy },
  { limit: 'copies', needed: 2, read: readOldCopy },
  { limit: 'xpathSteps', needed: 3, read: readOldCopy },
] as const)('$limit holds at its edge, lowered', async ({ limit, needed, read }) => {
  const usual = LIMITS[limit];
  onTestFinished(() => void Object.assign(LIMITS, { [limit]: usual }));
  const faultsWith = (value: number) => {
    Object.assign(LIMITS, { [limit]: value });
    return read().then(
      ({ findings }) => findings.map(({ rule }) => rule),
      ({ code }) => [code],
    );
  };
  expect(await faultsWith(needed)).not.toContain('too-large');
  expect(await faultsWith(needed - 1)).toContain('too-large');
});

test('includes that multiply are cut off', async () => {
  const level = (n: number) =>
    `<include>${'<a/>'.repeat(500)}${`<include path="Acme_Bad::${n + 1}.xml"/>`.repeat(n < 9 ? 10 : 0)}</include>`;
  const files = Object.fromEntries(Array.from({ length: 10 }, (_, n) => [`etc/adminhtml/${n}.xml`, level(n)]));
  expect(await findingsFor({ ...files, ...inSection('<include path="Acme_Bad::0.xml"/>') })).toMatchObject([
    { rule: 'too-large' },
  ]);
});

test('extends that multiply are cut off, in both dialects', async () => {
  const groups = times(
    9,
    (n) => `<group id="g${n + 1}">${times(10, (i) => `<group id="c${i}" extends="s/g${n}"/>`)}</group>`,
  );
  expect(await findingsFor(inSection(`<group id="g0"/>${groups}`))).toMatchObject([{ rule: 'too-large' }]);

  const old = times(9, (n) => `<g${n + 1}>${times(10, (i) => `<c${i} extends="/config/x/g${n}"/>`)}</g${n + 1}>`);
  const read = await readRoot(
    module1('Acme_Old', { system: `<sections><s/></sections><x><g0><a>1</a></g0>${old}</x>` }),
  );
  expect([read.findings.map(({ rule }) => rule), read.sections.length]).toEqual([['too-large'], 1]);
});

test('an include cannot leave the roots, by .. or by a link', async () => {
  const folder = scratch({
    'outside.xml': '<include><section id="outside"/></include>',
    ...module2('Acme_A', {
      folder: 'root/A',
      system: '<include path="Acme_A::../../../../outside.xml"/>\n<include path="Acme_A::link.xml"/>',
    }),
  });
  symlinkSync(join(folder, 'outside.xml'), join(folder, 'root/A/etc/adminhtml/link.xml'));
  const { sections, findings } = await readDeclarations({ roots: [join(folder, 'root')] });
  expect(sections).toEqual([]);
  expect(findings).toMatchObject([
    { rule: 'include-outside-roots', line: 2 },
    { rule: 'include-outside-roots', line: 3 },
  ]);
});

test('any text gives an element or a fault with a line', () => {
  const piece = fc.constantFrom(
    '<a>',
    '</a>',
    '<b c="d"',
    '/>',
    '>',
    '&',
    '&#0;',
    ';',
    '<![CDATA[',
    ']]>',
    '<!--',
    '-->',
    '<!DOCTYPE a [',
    '<?',
    '\n',
    'é',
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
      try {
        return ['a', 'b'].includes(parseXml(pieces.join(''), 'f.xml').name);
      } catch (error) {
        return error instanceof FileFault && error.fault.line >= 1;
      }
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test('any tangle of extends ends, in both dialects', async () => {
  const id = fc.constantFrom('a', 'b', 'c');
  const reference = fc.option(
    fc.array(fc.oneof(id, fc.constantFrom('*', '')), { minLength: 1, maxLength: 4 }).map((ids) => ids.join('/')),
  );
  type Node = readonly [string, string | null, readonly Node[]];
  const node = (depth: number): fc.Arbitrary<Node> =>
    fc.tuple(id, reference, depth === 0 ? fc.constant([]) : fc.array(node(depth - 1), { maxLength: 3 }));
  const newer =
    (tag: string) =>
    ([name, from, children]: Node): string =>
      `<${tag} id="${name}" extends="${from ?? ''}">${children.map(newer('group')).join('')}</${tag}>`;
  const older = ([name, from, children]: Node): string =>
    `<${name} extends="${from ? `//${from}` : ''}">${children.map(older).join('')}</${name}>`;
  await fc.assert(
    fc.asyncProperty(fc.array(node(3), { minLength: 1, maxLength: 3 }), async (nodes) => {
      const one = await readRoot(module1('Acme_A', { system: `<sections>${nodes.map(older).join('')}</sections>` }));
      const two = await readRoot(module2('Acme_A', { system: nodes.map(newer('section')).join('') }));
      const ids = [...new Set(nodes.map(([name]) => name))].sort();
      for (const { sections } of [one, two]) expect(sections.map((each) => each.id).sort()).toEqual(ids);
    }),
    { seed: 2, numRuns: 60 },
  );
});
