import { sortOut } from '../table-row.ts';
import type { Entry, FileContext, Skipped, ValueFile } from '../value-file.ts';
import { commandsOf } from './commands.ts';
import { CONFIG_COMMAND, readConfigCommand } from './config-command.ts';
import { References } from './references.ts';

const OPENS = /^(if|for|while|until|case|\{)$/;
const CLOSES = /^(fi|done|esac|\})$/;
const LEADS = /^(then|else|elif|do|export|readonly|local)$/;
const TESTS = /^(\[\[?|test)$/;
const HARMLESS = /^(set|cd|echo|printf|exit|true|function|EOF)$/;
const ASSIGNMENT = /^([A-Za-z_]\w*)=(.*)$/s;
const CONDITIONAL = 'It depends on a condition, a loop or a function, and no script is run.';

/** The `config:set` lines of a shell script, or of one of magerun's. They are read as data; nothing is run. */
export function readScript(text: string, context: FileContext): ValueFile {
  const references = new References(context, 'script');
  const results: (Entry | Skipped)[] = [];
  const warnings: Skipped[] = [];
  let [depth, followsTest] = [0, false];

  // magerun's scripts assign to a name in braces.
  const script = text.replace(/^\$\{(\w+)\}=/gm, '$1=');
  for (const { words, line, joint } of commandsOf(script, references)) {
    const place = `${context.file}, line ${line}`;
    if (!words) {
      results.push({ place, reason: 'A quote is never closed.' });
      continue;
    }
    const texts = words.map((word) => word.text);
    const first = texts.find((word) => !LEADS.test(word)) ?? 'true';
    const opens = OPENS.test(first) || (first === 'function' && texts.includes('{'));
    depth = Math.max(0, depth + Number(opens) - Number(CLOSES.test(first)));
    followsTest = TESTS.test(first) || (followsTest && joint === '&&');
    const isConditional = depth > 0 || joint === '||' || followsTest;

    const at = HARMLESS.test(first) ? -1 : texts.findIndex((word) => CONFIG_COMMAND.test(word));
    if (at >= 0) {
      const fault = isConditional ? CONDITIONAL : words.slice(at).find((word) => word.fault)?.fault;
      // A program that is named by an unset variable is most likely Magento.
      const program = words.slice(0, at).map((word) => (word.fault ? 'magento' : word.text));
      const { result, doubt } = fault
        ? { result: { place, reason: fault }, doubt: undefined }
        : readConfigCommand(texts.slice(at), program.join(' '), place);
      results.push(result);
      if (doubt) warnings.push({ place, path: result.path, reason: doubt });
    } else if (texts.every((word) => LEADS.test(word) || ASSIGNMENT.test(word))) {
      for (const { text: word, fault } of words) {
        const [, name, value = ''] = ASSIGNMENT.exec(word) ?? [];
        if (name) references.assign(name, { text: value, fault: isConditional ? CONDITIONAL : fault });
      }
    } else if (depth === 0 && ![CLOSES, TESTS, HARMLESS].some((kind) => kind.test(first))) {
      results.push({ place, reason: 'Only config:set and config:delete are read.' });
    }
  }
  return { name: context.file, warnings, ...sortOut(results) };
}
