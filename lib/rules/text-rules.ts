import { always, isBlank, optional, type RuleTable, unlessEmpty } from './rule.ts';

export const LENGTH = /^(max|min)imum-length-(\d+)$/;

const length = unlessEmpty((value, words) => {
  for (const word of words) {
    const [, end, bound] = LENGTH.exec(word) ?? [];
    if (end === 'max' && value.length > Number(bound)) return `Use at most ${bound} characters, not ${value.length}.`;
    if (end === 'min' && value.length < Number(bound) && !isBlank(value)) return `Use at least ${bound} characters.`;
  }
  return null;
});

function isJson(value: string): boolean {
  try {
    JSON.parse(value);
    return true;
  } catch {
    return false;
  }
}

const NEEDED = 'This field needs a value.';
const SHORT_PASSWORD = 'Use at least 6 characters, not counting spaces at either end.';

const notBlank = always(/\S/, NEEDED);
const notEmpty = always((value) => value !== '', NEEDED);
const letters = optional(/^[a-z]+$/i, 'Use only the letters A to Z.');
const code = optional(/^[a-z]\w+$/i, 'Start with a letter, and go on with one or more letters, digits or underscores.');

export const textRules: RuleTable = {
  'required-entry': notBlank,
  'validate-no-empty': notBlank,
  required: notEmpty,
  'required-number': notEmpty,
  'required-option': notEmpty,
  'required-file': always(/\S/, 'Choose a file.'),
  'validate-select': always((value) => value !== '' && value !== 'none', 'Choose an option.'),
  'validate-length': length,
  'validate-alpha': letters,
  'letters-only': letters,
  'validate-alphanum': optional(/^[a-z\d]+$/i, 'Use only the letters A to Z and digits, with no spaces.'),
  'validate-alphanum-with-spaces': optional(/^[a-z\d ]+$/i, 'Use only the letters A to Z, digits and spaces.'),
  alphanumeric: optional(/^\w+$/, 'Use only the letters A to Z, digits and underscores.'),
  'letters-with-basic-punc': optional(/^[a-z\s\-.,()'"]+$/i, `Use only the letters A to Z, spaces and - . , ( ) ' "`),
  'validate-code': code,
  'validate-data': code,
  'validate-xml-identifier': optional(/^[a-z][\w/-]*$/i, 'Start with a letter, then use letters, digits, _, / or -.'),
  'validate-identifier': optional(
    /^[a-z\d][a-z\d_/-]+(\.[a-z\d_-]+)?$/,
    'Enter a URL key in lower case, such as size-guide or help/returns.html.',
  ),
  'validate-not-number-first': optional(
    (value) => /^[^\d.-].*$/.test(value.trim()),
    'Enter one line that does not start with a digit, a hyphen or a point.',
  ),
  'no-whitespace': optional(/^\S+$/, 'Remove the spaces.'),
  'no-marginal-whitespace': optional((value) => value === value.trim(), 'Remove the spaces at the start and the end.'),
  'validate-no-html-tags': optional((value) => !/<\/?\w/.test(value), 'Remove the HTML tags.'),
  'validate-no-utf8mb4-characters': optional(
    (value) => !/[\u{10000}-\u{10ffff}]/u.test(value),
    'Remove emoji and other characters that take four bytes.',
  ),
  'validate-password': optional((value) => isBlank(value) || value.trim().length >= 6, SHORT_PASSWORD),
  'validate-new-password': optional((value) => value.trim().length >= 6, SHORT_PASSWORD),
  'validate-admin-password': optional(
    (value) => isBlank(value) || (value.trim().length >= 7 && /[a-z]/i.test(value) && /\d/.test(value)),
    'Use at least 7 characters, with a letter and a digit among them.',
  ),
  'validate-google-map-style': optional(isJson, 'Enter valid JSON.'),
  'validate-hex-color': optional(/^[\da-f]{6}$/i, 'Enter a colour as six hex digits, such as 1A73E8.'),
  'validate-hex-color-hash': optional(/^#[\da-f]{6}$/i, 'Enter a colour as # and six hex digits, such as #1A73E8.'),
};
