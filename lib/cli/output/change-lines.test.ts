import { expect, test } from 'vitest';
import { DEFAULT_SCOPE, storeScope, websiteScope } from '../../scope/index.ts';
import { scopeLabel } from './change-lines.ts';

test.each([
  { type: 'default', code: null, id: DEFAULT_SCOPE, label: 'default' },
  { type: 'stores', code: 'oslo', id: storeScope(2), label: 'stores oslo' },
  { type: 'websites', code: null, id: websiteScope(0), label: 'websites admin' },
  { type: 'stores', code: null, id: storeScope(7), label: 'stores 7, deleted' },
])('a scope is labelled "$label"', ({ label, ...scope }) => {
  expect(scopeLabel(scope)).toBe(label);
});
