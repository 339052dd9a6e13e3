import { expect, test } from 'vitest';
import { openSection, saveSection, valuesSince } from '../../../lib/form/index.ts';
import { admin, openTestShop, type TestShop } from '../../../test/shop.ts';
import { defaults, dependsOn, field, group, options, section, YES_NO } from '../../../test/xml.ts';
import { Editor } from './editor.ts';
import { OpenGroups } from './open-groups.ts';

const REQUIRED = '<validate>required-entry</validate>';
const system = section('desk', [
  group('help', [
    field('phone'),
    field('hours', { type: 'textarea' }),
    field('days', { type: 'multiselect', body: options('mon', 'tue') }),
    field('v1.2[x]', { label: 'Odd' }),
    field('seats', { body: '<validate>validate-digits</validate>' }),
    field('pin', { type: 'obscure' }),
  ]),
  group('chat', [
    field('account'),
    field('on', { type: 'select', body: `${YES_NO}<requires><field id="account"/></requires>` }),
    field('colour', { body: dependsOn('on', '1') }),
    field('number', { body: '<config_path>desk/help/phone</config_path>' }),
  ]),
  group('mail', [field('sender', { body: REQUIRED }), field('footer')]),
]);
const config = defaults({ 'desk/help/phone': '100', 'desk/help/seats': 'many', 'desk/chat/on': '0' });

async function pageAt(t: TestShop, code?: string) {
  const where = { section: 'desk', scope: t.at(code) };
  const page = await openSection(t.shop, admin, { ...where, isOpen: () => true });
  if (!('view' in page)) throw new Error('Expected a form.');
  const editor = new Editor(JSON.parse(JSON.stringify(page.view)), new OpenGroups(''));
  function at(path: string) {
    const found = editor.sheet.outline.find(`desk/${path}`);
    if (found?.kind !== 'field') throw new Error(`No field ${path}.`);
    return found;
  }
  return {
    editor,
    at,
    type: (path: string, value: string | null) => editor.type(at(path), value),
    edits: () => editor.sheet.changes.map(({ edit }) => edit),
    errors: async () => ((await editor.checkAll()) ? [] : editor.invalid().map(({ view }) => view.label)),
    async hear() {
      const values = await valuesSince(t.shop, admin, { ...where, version: editor.sheet.known.version });
      if (values) editor.absorb(values);
    },
    async save(meanwhile = () => {}) {
      const { sheet } = editor;
      const { version, revision: baseRevision } = sheet.known;
      const edits = sheet.changes.map(({ edit }) => edit);
      const report = await saveSection(t.shop, admin, { ...where, version, baseRevision, edits });
      meanwhile();
      editor.absorb(report.values, { sheet, changes: sheet.changes, note: undefined });
    },
  };
}

test('what only looks different is no edit', async () => {
  const t = await openTestShop({ system, config });
  await t.set('desk/help/phone', null);
  await t.set('desk/help/hours', 'a\r\nb');
  await t.set('desk/help/days', 'tue,mon');
  const { type, edits } = await pageAt(t);
  type('help/phone', '');
  type('help/hours', 'a\nb');
  type('help/days', 'mon,tue');
  type('help/pin', '');
  expect(edits()).toEqual([]);
});

test('unticking writes the inherited value as it is, NULL included', async () => {
  const t = await openTestShop({ system, config });
  await t.set('desk/help/phone', null);
  const { editor, at, save } = await pageAt(t, 'oslo');
  editor.setInherit(at('help/phone'), false);
  await save();
  expect(await t.rows()).toEqual({ 'default desk/help/phone': null, 'oslo desk/help/phone': null });
});

test('a path may hold dots and brackets', async () => {
  const t = await openTestShop({ system, config });
  const { type, save } = await pageAt(t);
  type('help/v1.2[x]', 'kept');
  await save();
  expect(await t.rows()).toEqual({ 'default desk/help/v1.2[x]': 'kept' });
});

test('fields that share a storage path mirror each other, and make one edit', async () => {
  const { editor, at, type, edits } = await pageAt(await openTestShop({ system, config }));
  type('chat/number', '200');
  expect(editor.sheet.value(at('help/phone'))).toBe('200');
  expect(edits()).toEqual([{ path: 'desk/chat/number', kind: 'set', value: '200' }]);
});

test('an edit that is hidden is not saved, and comes back with its field', async () => {
  const { editor, at, type, edits } = await pageAt(await openTestShop({ system, config }));
  type('chat/account', 'acme');
  type('chat/on', '1');
  type('chat/colour', 'red');
  type('chat/on', '0');
  expect(edits().map(({ path }) => path)).toEqual(['desk/chat/account']);
  type('chat/on', '1');
  expect(editor.sheet.value(at('chat/colour'))).toBe('red');
});

test('a switch is off and disabled while what it requires is empty', async () => {
  const { editor, at, type, edits, save } = await pageAt(await openTestShop({ system, config }));
  expect(editor.sheet.isEditable(at('chat/on'))).toBe(false);
  type('chat/account', 'acme');
  type('chat/on', '1');
  await save();
  type('chat/account', '');
  expect(editor.sheet.isEditable(at('chat/on'))).toBe(false);
  expect(edits()).toContainEqual({ path: 'desk/chat/on', kind: 'set', value: '0' });
});

test('a switch that the shop already has on, with nothing behind it, is not changed unasked', async () => {
  const t = await openTestShop({ system, config });
  await t.set('desk/chat/on', '1');
  const { type, edits } = await pageAt(t);
  type('help/phone', '200');
  expect(edits()).toHaveLength(1);
});

test('a save is stopped by its own edits and by gaps beside them, not by other old faults', async () => {
  const { type, errors } = await pageAt(await openTestShop({ system, config }));
  type('help/phone', '200');
  expect(await errors()).toEqual([]);
  type('help/seats', 'few');
  type('mail/footer', 'Bye');
  expect(await errors()).toEqual(['Seats', 'Sender']);
});

test('what is typed during a save stays an edit, and is no clash', async () => {
  const { editor, at, type, edits, save } = await pageAt(await openTestShop({ system, config }));
  type('help/phone', '20');
  type('help/pin', 'hush');
  await save(() => type('help/phone', '200'));
  expect(edits()).toEqual([{ path: 'desk/help/phone', kind: 'set', value: '200' }]);
  expect(editor.sheet.clashes(at('help/phone'))).toBe(false);
});

test('what is typed back after a save without an answer is an edit once that save shows', async () => {
  const t = await openTestShop({ system, config });
  const { editor, type, edits, hear } = await pageAt(t);
  type('help/phone', '200');
  editor.doubt({ sheet: editor.sheet, changes: editor.sheet.changes, note: undefined });
  type('help/phone', '100');
  await t.set('desk/help/phone', '200');
  await hear();
  expect(edits()).toEqual([{ path: 'desk/help/phone', kind: 'set', value: '100' }]);
});

test('an edit whose field leaves the page is named until it is given up', async () => {
  const { editor, at, type } = await pageAt(await openTestShop({ system, config }));
  const footer = at('mail/footer');
  type('mail/footer', 'Bye');
  const other = await pageAt(await openTestShop({ system: section('desk', group('help', field('phone'))) }));
  editor.show(other.editor.view);
  expect(editor.sheet.leftOut).toMatchObject([{ label: 'Mail › Footer', why: 'gone' }]);
  editor.revert(footer);
  expect(editor.sheet.hasEdits).toBe(false);
});

test.each([
  { rule: 'another value clashes', mine: '200', theirs: '300', shown: '200', clashes: true },
  { rule: 'the same value settles the edit', mine: '200', theirs: '200', shown: '200', clashes: false },
  { rule: 'an edit that was typed back gives way', mine: '100', theirs: '300', shown: '300', clashes: false },
])("of somebody else's save, $rule", async ({ mine, theirs, shown, clashes }) => {
  const t = await openTestShop({ system, config });
  const { editor, at, type, edits, hear } = await pageAt(t);
  type('help/phone', mine);
  await t.set('desk/help/phone', theirs);
  await hear();
  expect(editor.sheet.value(at('help/phone'))).toBe(shown);
  expect(editor.sheet.clashes(at('help/phone'))).toBe(clashes);
  expect(edits()).toHaveLength(Number(clashes));
});

test('an edit wakes the rows that hang on it, however indirectly, and no others', async () => {
  const { editor, at, type } = await pageAt(await openTestShop({ system, config }));
  const woken = new Set<string>();
  for (const { path, view } of editor.sheet.outline.fields) editor.subscribe(() => woken.add(view.label), path);
  function wokenBy(edit: () => void) {
    woken.clear();
    edit();
    return [...woken];
  }

  expect(wokenBy(() => type('help/phone', '112'))).toEqual(['Phone', 'Number']);
  expect(wokenBy(() => type('chat/account', 'desk'))).toEqual(['Account', 'On', 'Colour']);
  expect(wokenBy(() => editor.revert(at('help/phone')))).toEqual(['Phone', 'Number']);
  expect(wokenBy(() => editor.discard())).toEqual(['Account', 'On', 'Colour']);
});
