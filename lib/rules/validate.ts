import { contactRules } from './contact-rules.ts';
import { dateRules } from './date-rules.ts';
import { idNumberRules } from './id-number-rules.ts';
import { internetRules } from './internet-rules.ts';
import { DIGITS_RANGE, NUMBER_RANGE, numberRules, RANGE } from './number-rules.ts';
import type { Rule, RuleContext } from './rule.ts';
import { DATE_RANGE, siblingRules } from './sibling-rules.ts';
import { LENGTH, textRules } from './text-rules.ts';

export interface Failure {
  readonly rule: string;
  readonly message: string;
}

/** A list of words, or the text of a `<validate>` element. */
type Rules = readonly string[] | string;

const TABLES = [textRules, numberRules, internetRules, dateRules, contactRules, idNumberRules, siblingRules];
const BUILT_IN: ReadonlyMap<string, Rule> = new Map(TABLES.flatMap((table) => Object.entries(table)));
const PARAMETERS = [NUMBER_RANGE, DIGITS_RANGE, RANGE, LENGTH, DATE_RANGE];

/** The first rule that the value fails, or null. Unknown words are ignored: they may be plain CSS classes. */
export function validate(rules: Rules, value: string | null | undefined, context: RuleContext = {}): Failure | null {
  const words = typeof rules === 'string' ? rules.split(/\s+/) : rules;
  const text = (value ?? '').replaceAll('\r', '');
  for (const rule of words) {
    const message = (context.extra?.get(rule) ?? BUILT_IN.get(rule))?.(text, words, context);
    if (message) return { rule, message };
  }
  return null;
}

/** Whether the word is a built-in rule or a well-formed parameter of one. */
export function isKnownRule(word: string): boolean {
  return BUILT_IN.has(word) || PARAMETERS.some((pattern) => pattern.test(word));
}

/** Whether the rules refuse an empty value. */
export function isRequired(rules: Rules): boolean {
  return validate(rules, '') !== null;
}

/** The built-in rules, without their parameters. */
export function ruleNames(): string[] {
  return [...BUILT_IN.keys()];
}
