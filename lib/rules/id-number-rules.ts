import { always, optional, type RuleTable } from './rule.ts';

function passesLuhn(value: string): boolean {
  const digits = [...value.replace(/\D/g, '')].reverse().map(Number);
  const sum = digits.reduce((total, digit, place) => total + (place % 2 ? digit * 2 - (digit > 4 ? 9 : 0) : digit), 0);
  return digits.length > 0 && sum % 10 === 0;
}

/** A character's worth is its place here, modulo 10. */
const VIN_WORTH = '0123456789.ABCDEFGH..JKLMN.P.R..STUVWXYZ';
const VIN_WEIGHTS = [8, 7, 6, 5, 4, 3, 2, 10, 0, 9, 8, 7, 6, 5, 4, 3, 2];

function isVin(value: string): boolean {
  if (!/^[\da-hj-npr-z]{17}$/i.test(value)) return false;
  const vin = value.toUpperCase();
  const sum = VIN_WEIGHTS.reduce((total, weight, at) => total + weight * (VIN_WORTH.indexOf(vin.charAt(at)) % 10), 0);
  return vin[8] === '0123456789X'[sum % 11];
}

export const idNumberRules: RuleTable = {
  'validate-cc-number': always(passesLuhn, 'Check the card number: its digits do not add up.'),
  'validate-ssn': optional(/^\d{3}-?\d\d-?\d{4}$/, 'Enter a social security number, as 000-00-0000.'),
  vinUS: optional(isVin, 'Enter a vehicle identification number of 17 characters, with its check digit.'),
};
