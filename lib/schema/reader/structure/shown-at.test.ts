import { expect, test } from 'vitest';
import { elementsByPath, module1, module2, readRoot } from '../../../../test/modules.ts';
import { Perm } from '../../../scope/index.ts';

const ADDITION = '<section id="s"><group id="g"><field id="f" showInDefault="1"/></group></section>';

test.each([
  { rule: 'shows when nobody declares its section and group', owner: '', expected: Perm.Default },
  { rule: 'follows a section that is switched off', owner: '<section id="s" showInDefault="0"/>', expected: Perm.None },
  {
    rule: 'follows a group that is declared without flags',
    owner: '<section id="s"><group id="g"><label>G</label></group></section>',
    expected: Perm.None,
  },
])('an added field $rule', async ({ owner, expected }) => {
  const declared = await readRoot(module2('Acme_A', { system: owner }), module2('Acme_B', { system: ADDITION }));
  expect(elementsByPath(declared).get('s/g/f')?.shownAt).toBe(expected);
});

test('so it does in Magento 1, and the flags stay as they were written', async () => {
  const fields = '<fields><f><show_in_default>1</show_in_default></f></fields>';
  const system = `<sections><s><groups><g>${fields}</g></groups></s></sections>`;
  const elements = elementsByPath(await readRoot(module1('Acme_A', { system })));
  expect([elements.get('s/g/f')?.shownAt, elements.get('s/g')?.showIn]).toEqual([Perm.Default, Perm.None]);
});
