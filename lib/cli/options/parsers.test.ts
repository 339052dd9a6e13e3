import { expect, test } from 'vitest';
import { moment } from './parsers.ts';

test('a day is its start or its end in the local time zone, and a time is taken as it is', () => {
  expect(moment('2024-02-29')).toEqual(new Date(2024, 1, 29));
  expect(moment('2024-02-29', true)).toEqual(new Date(2024, 1, 29, 23, 59, 59, 999));
  expect(moment('2024-02-29T00:30+02:00', true).toJSON()).toBe('2024-02-28T22:30:00.000Z');
});

test.each(['2026-02-31', '2026-04-31T10:00', '2026-13-01', '2026-03-01T25:00', '2026-03', '3/1/2026', ''])(
  '"%s" is no moment',
  (text) => expect(() => moment(text)).toThrow('Give a day'),
);
