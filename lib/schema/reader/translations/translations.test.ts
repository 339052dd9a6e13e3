import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { module1, module2, readRoot } from '../../../../test/modules.ts';
import { filesChanged } from '../../cache/stamps.ts';
import { listLocales, loadTranslator } from '../index.ts';

const german = (name: string, csv: string | Uint8Array) => module2(name, { files: { 'i18n/de_DE.csv': csv } });

test.each(['de_DE', 'fr_FR'])('writing the dictionary %s counts as a change', async (locale) => {
  const read = await readRoot(german('Acme_A', 'Size,Maß'));
  expect(filesChanged(read)).toBe(false);
  writeFileSync(join(read.root, 'Acme_A', 'i18n', `${locale}.csv`), 'Size,Format');
  expect(filesChanged(read)).toBe(true);
});

test('a later module wins, an equal pair erases, and a miss shows the source', async () => {
  const read = await readRoot(
    german('Acme_A', 'Size,Maß\nTax,Steuer\nFee,Gebühr'),
    german('Acme_B', 'Size,Größe,module,Acme_B\nlonely\n\nTax,Tax'),
  );
  const translate = await loadTranslator(read, 'de_DE');
  expect(['Size', 'Tax', '\n  Fee\n', 'constructor'].map((text) => translate(text, 'Acme_A'))).toEqual([
    'Größe',
    'Tax',
    'Gebühr',
    'constructor',
  ]);
  expect((await loadTranslator(read, '../i18n/de_DE'))('Size')).toBe('Size');
});

test.each([
  { form: 'quotes', csv: '"Say ""yes"", please","Sag ""ja"", schön"\n' },
  { form: 'a space after the comma', csv: '"Say ""yes"", please", "Sag ""ja"", schön"\r\n' },
  { form: 'semicolons', csv: '"Say ""yes"", please";"Sag ""ja"", schön"\r\n' },
  {
    form: 'tabs in UTF-16',
    csv: iconv.encode('Say "yes", please\tSag "ja", schön\r\nA\tB\r\n', 'utf-16le', { addBOM: true }),
  },
  { form: 'an unclosed quote further down', csv: '"Say ""yes"", please","Sag ""ja"", schön"\n"Broken,row' },
])('reads a dictionary with $form', async ({ csv }) => {
  expect((await loadTranslator(await readRoot(german('Acme_A', csv)), 'de_DE'))('Say "yes", please')).toBe(
    'Sag "ja", schön',
  );
});

test("Magento 1 asks the element's own module first", async () => {
  const named =
    '<adminhtml><translate><modules><Acme_B><files><default>Words.csv</default></files></Acme_B></modules></translate></adminhtml>';
  const read = await readRoot(module1('Acme_A'), module1('Acme_B', { config: named }), {
    'app/locale/fr_FR/Acme_A.csv': 'Order,Commande',
    'app/locale/fr_FR/Words.csv': 'Order,Ordre\nSize,Taille',
    'app/locale/nl_NL/Unrelated.csv': '',
  });
  const translate = await loadTranslator(read, 'fr_FR');
  expect([translate('Order', 'Acme_A'), translate('Order', 'Acme_B'), translate('Size', 'Acme_A')]).toEqual([
    'Commande',
    'Ordre',
    'Taille',
  ]);
  expect(listLocales(read)).toEqual(['fr_FR']);
});

test('lists the languages that have a dictionary', async () => {
  const read = await readRoot(
    german('Acme_A', ''),
    module2('Acme_B', { files: { 'i18n/zh_Hans_CN.csv': '', 'i18n/README.md': '', 'i18n/de_DE.csv': '' } }),
  );
  expect(listLocales(read)).toEqual(['de_DE', 'zh_Hans_CN']);
});

test("an installation's language pack wins over its modules", async () => {
  const read = await readRoot(
    module2('Acme_A', { folder: 'app/code/Acme/A', files: { 'i18n/sv_SE.csv': 'Size,Mått' } }),
    {
      'app/i18n/acme/sv_se/language.xml': '<language/>',
      'app/i18n/acme/sv_se/sv_SE.csv': 'Size,Storlek',
    },
  );
  expect((await loadTranslator(read, 'sv_SE'))('Size')).toBe('Storlek');
});
