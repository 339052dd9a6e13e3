import { optional, type Rule, type RuleTable } from './rule.ts';

function isStreet(value: string): boolean {
  return /\s/.test(value.trim()) && /\p{L}{2}|\w{3} \w{3}/u.test(value);
}

const PHONE = 'Enter a number such as (202) 555-0117.';
const strictPhone = optional(/^\(?\d{3}\)?[-\s]?\d{3}[-\s]\d{4}$/, PHONE);
const zip = optional(/^\d{5}(-\d{4})?$/, 'Enter a ZIP code, such as 20500 or 20500-0003.');
const anything: Rule = () => null;

export const contactRules: RuleTable = {
  'validate-phoneStrict': strictPhone,
  'validate-fax': strictPhone,
  'validate-phoneLax': optional(/^((\d[-. ]?)?(\(\d{3}\)|\d{3}))?[-. ]?\d{3}[-. ]?\d{4}$/, PHONE),
  phoneUS: optional(
    (value) => /^(1-?)?(\([2-9]\d\d\)|[2-9]\d\d)-?[2-9]\d\d-?\d{4}$/.test(value.replace(/\s/g, '')),
    PHONE,
  ),
  phoneUK: optional(
    /^(?=.{10})\(?(0|\+44)[1-9]\d{1,4}\)?(\s?\d{3,4}){2}$/s,
    'Enter a UK phone number, such as 020 7946 0018.',
  ),
  mobileUK: optional(/^(0|\+44)7\d{3}\s?\d{6}$/, 'Enter a UK mobile number, such as 07700 900018.'),
  'validate-zip-us': zip,
  'validate-zip': zip,
  'zip-range': optional(/^90[2-5]-\d\d-\d{4}$/, 'Enter a code from 902-00-0000 to 905-99-9999.'),
  'validate-zip-international': anything,
  'validate-state': anything,
  'validate-street': optional(isStreet, 'Enter a street address, such as 5 Harbour Road.'),
};
