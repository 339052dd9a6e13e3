import { relative } from 'node:path';
import { expect, test } from 'vitest';
import { module1, module2, readRoot } from '../../../test/modules.ts';
import { classFile } from './class-file.ts';

const older = {
  ...module1('Acme_Gift', {
    config: `<global><models><gift><class>Acme_Gift_Model</class></gift><core><rewrite><old>Acme_Gift_Model_New</old></rewrite></core></models>
      <blocks><gift><class>Acme_Gift_Block</class></gift></blocks></global>`,
    files: { 'Model/Source/CardSize.php': '', 'Model/New.php': '', 'Model/Own.php': '', 'Block/Rows.php': '' },
  }),
  'app/code/local/Acme/Gift/Model/Own.php': '',
  'app/code/core/Mage/Tax/Model/Basis.php': '',
};
const newer = {
  ...module2('Acme_Gift', { files: { 'Model/Size.php': '', 'src/Block/Rows.php': '' } }),
  'outside.php': '',
};

test.each([
  [older, 'gift/source_cardSize::all', 'model', 'app/code/community/Acme/Gift/Model/Source/CardSize.php'],
  [older, 'gift/rows', 'block', 'app/code/community/Acme/Gift/Block/Rows.php'],
  [older, 'core/old', 'model', 'app/code/community/Acme/Gift/Model/New.php'],
  [older, 'tax/basis', 'model', 'app/code/core/Mage/Tax/Model/Basis.php'],
  [older, 'Acme_Gift_Model_Own', 'model', 'app/code/local/Acme/Gift/Model/Own.php'],
  [newer, '\\Acme\\Gift\\Model\\Size::all', 'model', 'Acme_Gift/Model/Size.php'],
  [newer, 'Acme\\Gift\\Block\\Rows', 'block', 'Acme_Gift/src/Block/Rows.php'],
  [newer, 'Acme\\Gift\\Model\\Gone', 'model', undefined],
  [newer, 'Acme\\Gift\\..\\outside', 'model', undefined],
] as const)('case %#: finds the file of a class or alias', async (files, name, kind, expected) => {
  const read = await readRoot(files);
  const file = classFile(read, name, kind);
  expect(file && relative(read.root, file)).toBe(expected);
});
