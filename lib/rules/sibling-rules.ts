import { numberOf } from './number-rules.ts';
import { type Rule, type RuleTable, unlessEmpty } from './rule.ts';
import { splitList } from './stored-text.ts';

export const DATE_RANGE = /^date-range-(\w+)-(from|to)$/;

const perPageValue: Rule = (value, _words, { id, sibling }) => {
  const allowed = splitList(id === undefined ? undefined : sibling?.(`${id}_values`));
  if (allowed.length === 0) return value === '' ? 'Enter one of the allowed values.' : null;
  return allowed.includes(value) ? null : `Enter one of the allowed values: ${allowed.join(', ')}.`;
};

const gridSize = unlessEmpty((value, _words, { sibling }) => {
  const max = sibling?.('column_grid_max') ?? '';
  return numberOf(value) > numberOf(max) ? `Enter no more than the largest grid size, ${max}.` : null;
});

const dateRange = unlessEmpty((value, words, { siblingWithRule }) => {
  const [, name, end] = words.map((word) => DATE_RANGE.exec(word)).find(Boolean) ?? [];
  const last = end === 'from' ? siblingWithRule?.(`date-range-${name}-to`) : undefined;
  return last && Date.parse(value) > Date.parse(last) ? `Enter a date no later than the end date, ${last}.` : null;
});

const samePassword: Rule = (value, _words, { sibling }) => {
  const password = sibling?.('password');
  return password === undefined || value === (password ?? '') ? null : 'Enter the same password in both fields.';
};

/** Whether the word is a built-in rule that looks at other fields. */
export function readsSiblings(word: string): boolean {
  return Object.hasOwn(siblingRules, word);
}

export const siblingRules: RuleTable = {
  'validate-per-page-value': perPageValue,
  'validate-default-grid-size': gridSize,
  'validate-date-range': dateRange,
  'validate-cpassword': samePassword,
  'validate-both-passwords': samePassword,
};
