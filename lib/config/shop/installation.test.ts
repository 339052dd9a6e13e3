import { expect, test } from 'vitest';
import { installationOf } from './installation.ts';

test.each([
  [undefined, undefined, undefined],
  [' Production ', 'Red', { name: 'Production', color: '#c62828', ink: '#ffffff' }],
  ['Staging', '#FC0', { name: 'Staging', color: '#ffcc00', ink: '#000000' }],
  ['Local', undefined, { name: 'Local', color: '#52525b', ink: '#ffffff' }],
])('the name %s and the colour %s', (STORESCOPE_NAME, STORESCOPE_COLOR, expected) => {
  expect(installationOf({ STORESCOPE_NAME, STORESCOPE_COLOR })).toEqual(expected);
});

test('what is no colour is refused by name', () => {
  expect(() => installationOf({ STORESCOPE_COLOR: 'url(x)' })).toThrow('STORESCOPE_COLOR must be a colour');
});
