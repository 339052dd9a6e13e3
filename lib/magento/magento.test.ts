import { expect, test } from 'vitest';
import { addressOf } from './address.ts';
import { runnableFault, splitCommand } from './index.ts';

test.each([
  { host: 'db', expected: { host: 'db', port: 3306 } },
  { host: 'db:3307', expected: { host: 'db', port: 3307 } },
  { host: 'db', port: '3308', expected: { host: 'db', port: 3308 } },
  { host: 'fd00::33:6', expected: { host: 'fd00::33:6', port: 3306 } },
  { host: '[::1]:3307', expected: { host: '::1', port: 3307 } },
  { host: 'localhost:/run/a.sock', expected: { sockets: ['/run/a.sock'] } },
  { host: 'LocalHost:3307', expected: { sockets: ['/own.sock'] } },
])('the host $host', ({ host, port, expected }) => {
  expect(addressOf(host, port, { MYSQL_UNIX_PORT: '/own.sock' })).toEqual(expected);
});

test.each([
  ['php  bin/magento', ['php', 'bin/magento']],
  [`ssh shop 'cd /var/www && php bin/magento'`, ['ssh', 'shop', 'cd /var/www && php bin/magento']],
  [
    String.raw`"/opt/my php/php" a\ b "say \"$HOME\"" '' --x='1 2'`,
    ['/opt/my php/php', 'a b', 'say "$HOME"', '', '--x=1 2'],
  ],
])('the command %s', (text, words) => {
  expect(splitCommand(text)).toEqual(words);
});

test.each([
  ["php 'bin/magento", 'quote is not closed'],
  ['cd shop && php bin/magento', 'without a shell'],
  ['php bin/magento >/dev/null', 'without a shell'],
])('the command %s is refused', (text, says) => {
  expect(() => splitCommand(text)).toThrow(says);
});

test('only a file that cannot be run goes into the media folder', () => {
  const names = ['a.php', 'a.PHP7', 'a.phtml.png', 'a.html', 'photo.png', 'terms.pdf', 'a.plan.csv'];
  expect(names.filter((name) => !runnableFault(name))).toEqual(['photo.png', 'terms.pdf', 'a.plan.csv']);
});
