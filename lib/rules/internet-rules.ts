import { isBlank, optional, type RuleTable } from './rule.ts';

const LETTER = 'a-z\\u00a0-\\ud7ff\\uf900-\\ufdcf\\ufdf0-\\uffef';
const ATOM = `[${LETTER}\\d!#$%&'*+/=?^_\`{|}~-]+`;
const DOMAIN = `([${LETTER}\\d-]+\\.)+[${LETTER}]{2,}`;
const EMAIL = new RegExp(`^${ATOM}(\\.${ATOM})*@${DOMAIN}$`, 'i');
const HOST_NAME = new RegExp(`^${DOMAIN}$`, 'i');

function isIPv4(value: string): boolean {
  return /^\d{1,3}(\.\d{1,3}){3}$/.test(value) && value.split('.').every((part) => Number(part) < 256);
}

function isIPv6(value: string): boolean {
  const end = value.lastIndexOf(':') + 1;
  const halves = (isIPv4(value.slice(end)) ? `${value.slice(0, end)}0:0` : value).split('::');
  const groups = halves.flatMap((half) => (half === '' ? [] : half.split(':')));
  const isWhole = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return isWhole && groups.every((group) => /^[\da-f]{1,4}$/i.test(group));
}

function isUrl(value: string): boolean {
  const host = /^(?:https?:|ftp:)?\/\/(?:[^\s/?#@]+@)?([^\s/?#@:]+)(?::\d{2,5})?(?:[/?#]\S*)?$/i.exec(value)?.[1];
  return host !== undefined && (isIPv4(host) || HOST_NAME.test(host.replace(/\.$/, '')));
}

const URL_MESSAGE = 'Enter a full URL, such as https://example.com/.';
const email = optional(EMAIL, 'Enter an email address, such as name@example.com.');
const url = optional(isUrl, URL_MESSAGE);

export const internetRules: RuleTable = {
  'validate-email': email,
  email,
  email2: email,
  'validate-emails': optional(
    (value) => isBlank(value) || value.split(/[\s,]+/).every((piece) => EMAIL.test(piece)),
    'Enter email addresses with commas between them, and none at either end.',
  ),
  'validate-emailSender': optional(/^([^\s:]| )+$/, 'Enter a name on one line, without a colon.'),
  'validate-url': optional((value) => /^(https?|ftp):\/\/[a-z\d][^\s/?#]*([/?#].*)?$/i.test(value.trim()), URL_MESSAGE),
  'validate-clean-url': optional(
    /^((https?|ftp):\/\/|www[\w-]*\.)([a-z\d][\w-]*\.)+[a-z]{2,}(:\d{1,5})?([/?#]\S*)?$/i,
    'Enter a web address, such as https://example.com or www.example.com.',
  ),
  url,
  url2: url,
  ipv4: optional(isIPv4, 'Enter an IPv4 address, such as 192.0.2.7.'),
  ipv6: optional(isIPv6, 'Enter an IPv6 address, such as 2001:db8::7.'),
};
