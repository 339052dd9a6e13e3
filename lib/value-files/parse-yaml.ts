import { LineCounter, parseDocument, type ScalarTag } from 'yaml';
import { messageOf, Refusal } from '../refusal/index.ts';
import { type Tree, toTree } from './tree.ts';

/** Left unquoted, these orders read as tags on an empty value. */
const ORDERS = ['DELETE', 'KEEP'].map(
  (name): ScalarTag => ({ tag: `tag:yaml.org,2002:${name}`, resolve: () => `!!${name}` }),
);

export function parseYaml(text: string, file: string): Tree {
  const lineCounter = new LineCounter();
  // The failsafe schema reads scalars as written, so that 007 and 1.50 stay what they are.
  // Checking for repeated keys takes quadratic time; the last one wins.
  const document = parseDocument(text.replace(/\r\n?/g, '\n'), {
    schema: 'failsafe',
    customTags: ['null', 'bool', ...ORDERS],
    merge: true,
    uniqueKeys: false,
    prettyErrors: false,
    lineCounter,
  });
  const [fault] = [...document.errors, ...document.warnings];
  if (fault) {
    const cause = fault.code.toLowerCase().replaceAll('_', ' ');
    throw new Refusal(
      'invalid',
      `${file}, line ${lineCounter.linePos(fault.pos[0]).line}: this is not valid YAML (${cause}).`,
    );
  }
  let parsed: unknown;
  try {
    parsed = document.toJS({ mapAsMap: true });
  } catch (error) {
    throw new Refusal('invalid', `${file}: this is not valid YAML. ${messageOf(error)}`);
  }
  return toTree(parsed, file);
}
