import { expect, test } from 'vitest';
import { EVERYTHING as OF_LIB, type ResourceNode } from '../../lib/access/index.ts';
import { allows, grantableIn, searchTree, withTick } from './grants.ts';

test.each([
  { had: undefined, level: 'write', ticked: true, has: 'write' },
  { had: 'write', level: 'read', ticked: true, has: 'write' },
  { had: 'write', level: 'write', ticked: false, has: 'read' },
  { had: 'write', level: 'read', ticked: false, has: undefined },
  { had: undefined, level: 'write', ticked: false, has: undefined },
] as const)('$had, with $level set to $ticked, becomes $has', ({ had, level, ticked, has }) => {
  expect(withTick(had ? { desk: had } : {}, ['desk'], level, ticked).desk).toBe(has);
});

test("the server's grant of everything shows as a tick on any resource, at its level", () => {
  const grants = { [OF_LIB]: 'read' } as const;
  expect([allows(grants, 'desk', 'read'), allows(grants, 'desk', 'write')]).toEqual([true, false]);
});

test('a search finds a resource by its sections and by the headings over it', () => {
  const node = (id: string, label: string, children: ResourceNode[] = []): ResourceNode => ({
    id,
    title: id,
    grantable: children.length === 0,
    sections: label ? [{ id, label }] : [],
    note: null,
    whenLimited: { websites: 'write', stores: 'write' },
    children,
  });
  const tree = [node('selling', '', [node('tax', 'Sales › VAT'), node('post', 'Sales › Delivery')])];
  const found = (query: string) => grantableIn(searchTree(tree, query)).map(({ id }) => id);
  expect(['', 'vat', 'Selling deliv', 'nothing'].map(found)).toEqual([['tax', 'post'], ['tax'], ['post'], []]);
});
