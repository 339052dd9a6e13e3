import { isKnownRule, ruleNames } from '../../rules/index.ts';
import { didYouMean, nearest } from '../reader/did-you-mean.ts';
import type { Linting, Warning } from './linting.ts';

/** `jscolor {hash:true}` asks for a colour picker, and is not meant to check anything. */
const PICKER_WORD = /^(js)?color$|^\{|\}$|^\w+:.*,$/;

export function* checkRules({ schema, fields }: Linting): Generator<Warning> {
  const names = ruleNames();
  const isUnknown = (word: string): boolean =>
    !isKnownRule(word) && !schema.hasModel('rule', word) && !PICKER_WORD.test(word);
  // Most words of frontend_class are meant as CSS classes.
  const looksLikeRule = (word: string): boolean =>
    /^(validate|required)[-_]/.test(word) || nearest(word, names) !== undefined;

  for (const { validate, frontendClasses, place, places } of fields) {
    const warning = (word: string, at = place): Warning => ({
      place: at,
      rule: 'unknown-rule',
      message: `"${word}" is no validation rule, so it checks nothing.`,
      fix: didYouMean(word, names, "Remove it, or define it in the module's plug-in."),
    });
    yield* validate.filter(isUnknown).map((word) => warning(word, places.validate));
    yield* frontendClasses
      .filter(isUnknown)
      .filter(looksLikeRule)
      .map((word) => warning(word));
  }
}
