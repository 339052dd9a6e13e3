/** What a rule may know besides the value. A rule whose sibling is not given passes. */
export interface RuleContext {
  /** The field's own id: the last segment of its path. */
  readonly id?: string;
  /** The value of the field with this id in the same group. */
  readonly sibling?: (id: string) => string | null | undefined;
  /** The value of the field in the same group that has this word among its rules. */
  readonly siblingWithRule?: (word: string) => string | null | undefined;
  /** Rules of the caller's own, by word. They win over the built-in ones. */
  readonly extra?: ReadonlyMap<string, Rule>;
}

/** Says what is wrong with a value, or gives null. `words` are all of the field's rules, parameters included. */
export type Rule = (value: string, words: readonly string[], context: RuleContext) => string | null;

export type RuleTable = Readonly<Record<string, Rule>>;

/** A pattern must run in linear time: values are up to 64 kB of anyone's text. */
type Test = RegExp | ((value: string) => boolean);

/** A rule that judges the empty string too. */
export function always(test: Test, message: string): Rule {
  return (value) => ((test instanceof RegExp ? test.test(value) : test(value)) ? null : message);
}

export function unlessEmpty(rule: Rule): Rule {
  return (value, words, context) => (value === '' ? null : rule(value, words, context));
}

/** A rule that leaves the empty string to `required-entry`, as most do. */
export function optional(test: Test, message: string): Rule {
  return unlessEmpty(always(test, message));
}

export function isBlank(value: string): boolean {
  return value.trim() === '';
}
