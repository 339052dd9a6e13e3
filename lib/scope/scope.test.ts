import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  DEFAULT_SCOPE,
  groupScope,
  idOf,
  isValidParent,
  lowest,
  MAX_ID,
  makeTypeID,
  Perm,
  parsePerm,
  parseTypeID,
  permAnd,
  permTop,
  requestScopeOf,
  runModeOf,
  setRequestScope,
  setRunMode,
  storeScope,
  Type,
  targetAndParents,
  toTypeID,
  typeIDFromBytes,
  typeIDToBytes,
  typeIDToText,
  typeOf,
  websiteScope,
} from './index.ts';

test('a scope gives back its type and id, through its text and its bytes too', () => {
  const types = fc.constantFrom(Type.Website, Type.Group, Type.Store);
  const roundTrip = fc.property(types, fc.nat(MAX_ID), (type, id) => {
    const scope = makeTypeID(type, id);
    expect([typeOf(scope), idOf(scope)]).toEqual([type, id]);
    expect(parseTypeID(typeIDToText(scope))).toBe(scope);
    expect(typeIDFromBytes(Uint8Array.of(9, ...typeIDToBytes(scope)).subarray(1))).toBe(scope);
  });
  fc.assert(roundTrip, { seed: 1 });
});

test.each([MAX_ID + 1, -1, 1.5, Number.NaN])('the id %d is an error', (id) => {
  expect(() => storeScope(id)).toThrow(`got ${id}`);
});

test.each([0, 5, 5 * 2 ** 24, 4 * 2 ** 24 + MAX_ID + 1, 2 ** 32 + 2 ** 24])('%d is no scope', (number) => {
  expect(() => toTypeID(number)).toThrow(RangeError);
});

test('the default scope is one, whatever id it is given', () => {
  expect(makeTypeID(Type.Default, 7)).toBe(DEFAULT_SCOPE);
});

test('values fall back past the group', () => {
  const parents = [DEFAULT_SCOPE, websiteScope(1), groupScope(1)];
  expect(parents.map((parent) => isValidParent(storeScope(1), parent))).toEqual([false, true, false]);
});

test('a list has a target, and parents that end in default', () => {
  expect(targetAndParents([storeScope(3), storeScope(4), websiteScope(9)])).toEqual({
    target: storeScope(3),
    parents: [websiteScope(9), DEFAULT_SCOPE],
  });
});

test('the lowest scope is the narrowest, unless it has a rival', () => {
  expect(lowest([websiteScope(1), storeScope(4), websiteScope(2)])).toBe(storeScope(4));
  expect(lowest([])).toBe(DEFAULT_SCOPE);
  expect(() => lowest([storeScope(4), storeScope(5)])).toThrow('ID(4)');
});

test('permissions meet in the types that both hold', () => {
  expect(permTop(permAnd(parsePerm('websites'), Perm.WebsiteReverse))).toBe(Type.Website);
  expect(() => parsePerm('groups')).toThrow('"groups"');
});

test('a request may change its store, but not its run mode', () => {
  const request = {};
  expect([requestScopeOf(request), runModeOf(request)]).toEqual([undefined, undefined]);
  setRunMode(request, websiteScope(1));
  setRequestScope(request, { website: websiteScope(1), store: storeScope(1) });
  setRequestScope(request, { website: websiteScope(1), store: storeScope(2) });

  expect(requestScopeOf(request)?.store).toBe(storeScope(2));
  expect(() => setRunMode(request, DEFAULT_SCOPE)).toThrow('already');
  expect(() => setRequestScope(request, { website: storeScope(1), store: websiteScope(1) })).toThrow(RangeError);
});
