import { Refusal } from '../refusal/index.ts';

export const MAX_DIRECTIVE_LENGTH = 65_535;

/** A backslash keeps the next character from ending a value. White space after the `=` leaves the value empty. */
const VALUE = /"((?:\\.|[^"\\])*)"|'((?:\\.|[^'\\])*)'|((?!["'])(?:\\.|\S)*)/sy;

/** The values, still escaped, of the first widget directive in a text. Of a repeated name the last counts. */
export function parseDirective(text: string): Map<string, string> {
  if (text.length > MAX_DIRECTIVE_LENGTH) {
    throw new Refusal(
      'too-large',
      `The text has more than ${MAX_DIRECTIVE_LENGTH.toLocaleString('en-US')} characters. Paste just the directive.`,
    );
  }
  const start = /\{\{widget(?![a-z])/i.exec(text);
  if (!start) throw new Refusal('invalid', 'There is no widget directive in this text. One starts with {{widget.');
  const end = text.indexOf('}}', start.index);
  if (end === -1) throw new Refusal('invalid', 'The directive has no end. One ends with }}.');
  const body = text.slice(start.index + start[0].length, end);

  const values = new Map<string, string>();
  const value = new RegExp(VALUE);
  for (let equals = body.indexOf('='); equals !== -1; equals = body.indexOf('=', value.lastIndex)) {
    const name = body.slice(value.lastIndex, equals).replace(/\s+/g, '');
    value.lastIndex = equals + 1;
    const match = value.exec(body);
    if (!match) throw new Refusal('invalid', `The value of "${name}" has no closing quote before the directive's }}.`);
    values.set(name, match[1] ?? match[2] ?? match[3] ?? '');
  }
  return values;
}
