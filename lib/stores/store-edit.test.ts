import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isRefusal } from '../refusal/index.ts';
import { applyEdit, diffStores, type StoreEdit, StoreTree, undoStoreChanges } from './index.ts';

const NEW_SHOP = new StoreTree({
  websites: [{ id: 1, code: 'north', name: 'North', sortOrder: 0, defaultGroupId: 1, isDefault: true }],
  groups: [{ id: 1, code: 'fjord', name: 'Fjord', websiteId: 1, sortOrder: 0, defaultViewId: 1, rootCategoryId: 2 }],
  views: [{ id: 1, code: 'oslo', name: 'Oslo', websiteId: 1, groupId: 1, sortOrder: 0, isActive: true }],
  lastIds: { website: 1, group: 1, view: 1 },
});

type Level = StoreEdit['level'];
const create = (level: Level, code: string, parent?: string, name?: string): StoreEdit => ({
  kind: 'create',
  level,
  code,
  parent,
  name,
});
const update = (level: Level, code: string, update: object): StoreEdit => ({ kind: 'update', level, code, update });
const move = (level: 'group' | 'view', code: string, parent: string): StoreEdit => ({
  kind: 'move',
  level,
  code,
  parent,
});
const reorder = (level: Level, code: string, position: number): StoreEdit => ({
  kind: 'reorder',
  level,
  code,
  position,
});
const remove = (level: Level, code: string): StoreEdit => ({ kind: 'delete', level, code });

const START = [
  create('view', 'bergen', 'fjord'),
  create('website', 'south'),
  create('group', 'coast', 'south'),
  create('view', 'porto', 'coast'),
].reduce(applyEdit, NEW_SHOP);

/** `*` marks a default, and `-` a disabled store view. */
function outline({ websites, groups, views }: StoreTree) {
  const star = (isDefault: boolean) => (isDefault ? '*' : '');
  const viewsIn = ({ id, defaultViewId }: StoreTree['groups'][number]) =>
    views
      .filter(({ groupId }) => groupId === id)
      .map((view) => `${view.isActive ? '' : '-'}${view.code}${star(view.id === defaultViewId)}`);
  return websites
    .map(({ id, code, isDefault, defaultGroupId }) => {
      const own = groups.filter(({ websiteId }) => websiteId === id);
      return `${code}${star(isDefault)}[${own.map((group) => `${group.code}${star(group.id === defaultGroupId)}(${viewsIn(group)})`)}]`;
    })
    .join(' ');
}

test.each([
  { rule: 'an only child is the default', edits: [], tree: 'north*[fjord*(oslo*,bergen)] south[coast*(porto*)]' },
  {
    rule: 'a new default website unmarks the old',
    edits: [update('website', 'SOUTH', { isDefault: true })],
    tree: 'north[fjord*(oslo*,bergen)] south*[coast*(porto*)]',
  },
  {
    rule: 'a former default can be disabled',
    edits: [update('view', 'bergen', { isDefault: true }), update('view', 'oslo', { isActive: false })],
    tree: 'north*[fjord*(-oslo,bergen*)] south[coast*(porto*)]',
  },
  {
    rule: 'a sibling takes over from a deleted default',
    edits: [remove('view', 'oslo')],
    tree: 'north*[fjord*(bergen*)] south[coast*(porto*)]',
  },
  {
    rule: 'and from a moved one',
    edits: [move('view', 'oslo', 'coast')],
    tree: 'north*[fjord*(bergen*)] south[coast*(oslo,porto*)]',
  },
  {
    rule: 'a group moves with its views, and can become the default',
    edits: [move('group', 'coast', 'north'), update('group', 'coast', { isDefault: true })],
    tree: 'north*[fjord(oslo*,bergen),coast*(porto*)] south[]',
  },
  {
    rule: 'a website takes all under it along',
    edits: [remove('website', 'south')],
    tree: 'north*[fjord*(oslo*,bergen)]',
  },
  {
    rule: 'a new one stands last after a reorder',
    edits: [reorder('view', 'bergen', 1), reorder('website', 'north', 2), create('view', 'alta', 'fjord')],
    tree: 'south[coast*(porto*)] north*[fjord*(bergen,oslo*,alta)]',
  },
  {
    rule: 'a website and a store view may share a code',
    edits: [update('view', 'porto', { code: 'south' })],
    tree: 'north*[fjord*(oslo*,bergen)] south[coast*(south*)]',
  },
])('$rule', ({ edits, tree }) => {
  expect(outline(edits.reduce(applyEdit, START))).toBe(tree);
});

test.each([
  { edits: [create('view', 'OSLO', 'coast')], says: /already/ },
  { edits: [update('view', 'porto', { code: '1st' })], says: /cannot be a code/ },
  { edits: [create('website', 'a'.repeat(33))], says: /32 characters/ },
  { edits: [create('website', 'admin')], says: /admin scope/ },
  { edits: [update('website', 'south', { name: '<b></b>' })], says: /a name/ },
  { edits: [update('website', 'south', { name: 'n'.repeat(65) })], says: /64 characters/ },
  { edits: [update('view', 'porto', { sortOrder: 65_536 })], says: /sort order/ },
  { edits: [update('group', 'coast', { rootCategoryId: 2 ** 31 })], says: /root category/ },
  { edits: [update('website', 'south', { isActive: false })], says: /Only a store view/ },
  { edits: [update('view', 'porto', { isActive: false })], says: /cannot be disabled/ },
  { edits: [update('view', 'bergen', { isActive: false, isDefault: true })], says: /while it is disabled/ },
  { edits: [create('website', 'east'), update('website', 'east', { isDefault: true })], says: /no default store view/ },
  { edits: [remove('website', 'north')], says: /shop's default/ },
  { edits: [remove('group', 'coast')], says: /only one of its website/ },
  { edits: [move('view', 'porto', 'fjord')], says: /only one of its store group/ },
  { edits: [remove('view', 'porto')], says: /only one of its store group/ },
  { edits: [update('view', 'bergen', { isActive: false }), remove('view', 'oslo')], says: /no default store view/ },
  { edits: [move('group', 'fjord', 'south')], says: /no default store view/ },
  { edits: [move('view', 'oslo', 'constructor')], says: /no store group with the code/ },
  { edits: [reorder('view', 'oslo', 3)], says: /from 1 to 2/ },
])('refuses with $says', ({ edits, says }) => {
  expect(() => edits.reduce(applyEdit, START)).toThrow(says);
});

test.each([
  ['group', '2nd Hand-made Café', 'nd_hand-made_cafe'],
  ['view', 'Hand-made', 'hand_made'],
  ['group', '日本', 'store_group'],
  ['group', 'Fjord', 'fjord2'],
  ['website', 'Admin', 'admin2'],
] as const)('a %s named %j gets the code %s', (level, name, code) => {
  const { websites, groups, views } = applyEdit(START, create(level, '', level === 'group' ? 'south' : 'coast', name));
  expect([...websites, ...groups, ...views].find((item) => item.name === name && item.id > 1)?.code).toBe(code);
});

test.each([
  {
    rule: 'a deletion leaves the later code and website of the group',
    before: [create('view', 'faro', 'coast')],
    undone: remove('view', 'porto'),
    later: [update('group', 'coast', { code: 'shore' }), move('group', 'shore', 'north')],
    tree: 'north*[fjord*(oslo*,bergen),shore(porto*,faro)] south[]',
  },
  {
    rule: 'a move leaves the later code and state of the view',
    undone: move('view', 'bergen', 'coast'),
    later: [update('view', 'bergen', { code: 'bjorgvin', isActive: false })],
    tree: 'north*[fjord*(oslo*,-bjorgvin)] south[coast*(porto*)]',
  },
  {
    rule: 'a reordering leaves a later default, and brings no deleted view back',
    undone: reorder('view', 'bergen', 1),
    later: [remove('view', 'oslo')],
    tree: 'north*[fjord*(bergen*)] south[coast*(porto*)]',
    skipped: [/"oslo" has been deleted/],
  },
  {
    rule: 'a later edit of the same property goes too, with a warning',
    undone: update('view', 'porto', { code: 'faro' }),
    later: [update('view', 'faro', { code: 'braga' })],
    tree: 'north*[fjord*(oslo*,bergen)] south[coast*(porto*)]',
    changedSince: ['braga'],
  },
  {
    rule: 'a later default website gives way',
    before: [create('website', 'east'), create('group', 'bay', 'east'), create('view', 'riga', 'bay')],
    undone: update('website', 'south', { isDefault: true }),
    later: [update('website', 'east', { isDefault: true })],
    tree: 'north*[fjord*(oslo*,bergen)] south[coast*(porto*)] east[bay*(riga*)]',
    changedSince: ['east'],
  },
  {
    rule: 'a disabled view does not become the default again',
    undone: update('view', 'bergen', { isDefault: true }),
    later: [update('view', 'oslo', { isActive: false })],
    tree: 'north*[fjord*(-oslo,bergen*)] south[coast*(porto*)]',
    skipped: [/keeps its default store view/],
  },
  {
    rule: 'a view that has become the default is not disabled again',
    before: [update('view', 'bergen', { isActive: false })],
    undone: update('view', 'bergen', { isActive: true }),
    later: [update('view', 'bergen', { isDefault: true })],
    tree: 'north*[fjord*(oslo,bergen*)] south[coast*(porto*)]',
    skipped: [/stays enabled/],
  },
])('undoing: $rule', ({ before = [], undone, later, tree, changedSince = [], skipped = [] }) => {
  const start = before.reduce(applyEdit, START);
  const edited = applyEdit(start, undone);
  const result = undoStoreChanges(later.reduce(applyEdit, edited), diffStores(start, edited));
  expect(outline(result.stores)).toBe(tree);
  expect(result.changes.flatMap((change) => (change.changedSince ? change.before?.code : []))).toEqual(changedSince);
  expect(result.skipped).toEqual(skipped.map((says) => expect.stringMatching(says)));
});

test('an id is never used twice', () => {
  const { views } = [create('view', 'alta', 'fjord'), remove('view', 'alta'), create('view', 'alta', 'fjord')].reduce(
    applyEdit,
    START,
  );
  expect(views.find(({ code }) => code === 'alta')?.id).toBe(5);
});

test('after any edits the shop has an active default store view, and each view is in its group’s website, and the last edit can be undone', () => {
  const level = fc.constantFrom<Level>('website', 'group', 'view');
  const code = fc.constantFrom('north', 'south', 'fjord', 'coast', 'oslo', 'bergen', 'porto');
  const changes = fc.constantFrom({ isDefault: true }, { isActive: false }, { isActive: true });
  const edit = fc.oneof(
    fc.tuple(level, code, code).map((parts) => create(...parts)),
    fc.tuple(level, code, changes).map((parts) => update(...parts)),
    fc.tuple(fc.constantFrom('group', 'view'), code, code).map((parts) => move(...parts)),
    fc.tuple(level, code).map((parts) => remove(...parts)),
  );
  function applyOrSkip(tree: StoreTree, each: StoreEdit) {
    try {
      return applyEdit(tree, each);
    } catch (error) {
      if (isRefusal(error)) return tree;
      throw error;
    }
  }
  fc.assert(
    fc.property(fc.array(edit, { minLength: 40, maxLength: 80 }), (edits) => {
      const tree = edits.reduce((before, each) => {
        const after = applyOrSkip(before, each);
        const { stores, skipped } = undoStoreChanges(after, diffStores(before, after));
        expect([diffStores(before, stores), skipped]).toEqual([[], []]);
        return after;
      }, START);
      expect(outline(tree)).toMatch(/\w\*\[[^\]]*\w\*\(([^)]*,)?\w+\*/);
      for (const view of tree.views)
        expect(tree.groups.find(({ id }) => id === view.groupId)?.websiteId).toBe(view.websiteId);
    }),
    { seed: 1 },
  );
});
