import { type Frame, Unreadable } from './frame.ts';
import { FUNCTIONS, mergeArrays } from './functions.ts';
import { isTruthy, nextIndex, type PhpArray, type PhpValue, phpText } from './php-value.ts';
import { type Node, type NodeOf, nameOf } from './syntax.ts';

/** The value of an expression made of literals and what the frame knows. `keys` lead to it, for reports. */
export function evaluate(node: Node, frame: Frame, keys: readonly string[] = []): PhpValue {
  const value = valueOrUnknown(node, frame, keys);
  if (value === undefined) throw new Unreadable(node, `${describe(node)} cannot be read without running PHP`);
  frame.budget.spend(typeof value === 'string' ? 1 + (value.length >> 4) : 1);
  return value;
}

export function evaluateText(node: Node, frame: Frame): string {
  const value = evaluate(node, frame);
  if (value instanceof Map) throw new Unreadable(node, 'an array stands where a text is needed');
  return phpText(value);
}

function valueOrUnknown(node: Node, frame: Frame, keys: readonly string[]): PhpValue | undefined {
  switch (node.kind) {
    case 'string':
    case 'nowdoc':
    case 'boolean':
      return node.value;
    case 'nullkeyword':
      return null;
    case 'number':
      return numberOf(node.value);
    case 'encapsed':
      return node.type === 'shell'
        ? undefined
        : node.value.map((part) => evaluateText(part.expression, frame)).join('');
    case 'array':
      return arrayOf(node, frame, keys);
    case 'name':
    case 'magic':
      return copy(frame.constant(node), frame);
    case 'variable':
    case 'staticlookup':
    case 'propertylookup':
    case 'offsetlookup':
      return copy(lookUp(node, frame), frame);
    case 'call':
    case 'new':
      return resultOf(node, frame, keys);
    case 'bin':
      return combine(node, frame, keys);
    case 'unary':
      if (node.type === '!') return !isTruthy(evaluate(node.what, frame));
      return node.type === '~' ? undefined : finite(Number(`${node.type}1`) * Number(evaluateText(node.what, frame)));
    case 'cast':
      return cast(node, frame);
    case 'retif': {
      const test = evaluate(node.test, frame, keys);
      if (!isTruthy(test)) return evaluate(node.falseExpr, frame, keys);
      return node.trueExpr ? evaluate(node.trueExpr, frame, keys) : test;
    }
    case 'isset':
      return node.variables.every((variable) => valueOrNull(variable, frame) !== null);
    case 'empty':
      return !isTruthy(valueOrNull(node.expression, frame));
    default:
      return undefined;
  }
}

/** The array that holds a variable or a property, and its key there. */
export function slotOf(node: Node, frame: Frame): [PhpArray, string] | undefined {
  if (node.kind === 'variable') return typeof node.name === 'string' ? [frame.variables, node.name] : undefined;
  const isOwn =
    (node.kind === 'propertylookup' && nameOf(node.what) === 'this' && node.offset.kind === 'identifier') ||
    (node.kind === 'staticlookup' && node.what.kind !== 'name' && node.offset.kind === 'variable');
  const name = isOwn ? nameOf(node.offset) : undefined;
  return name !== undefined && frame.properties ? [frame.properties(name), name] : undefined;
}

function lookUp(node: Node, frame: Frame): PhpValue | undefined {
  if (node.kind === 'staticlookup' && node.offset.kind === 'identifier') return frame.constant(node);
  if (node.kind !== 'offsetlookup') {
    const slot = slotOf(node, frame);
    return slot?.[0].get(slot[1]);
  }
  const array = lookUp(node.what, frame) ?? evaluate(node.what, frame);
  return array instanceof Map && node.offset ? array.get(evaluateText(node.offset, frame)) : undefined;
}

/** For `??`, `isset` and `empty`, which forgive a key that a known array lacks. */
function valueOrNull(node: Node, frame: Frame): PhpValue {
  if (node.kind !== 'offsetlookup' || !node.offset) return evaluate(node, frame);
  const array = valueOrNull(node.what, frame);
  return array instanceof Map ? (array.get(evaluateText(node.offset, frame)) ?? null) : null;
}

/** PHP's arrays are values. Paying for each copy also bounds what a few lines can build. */
function copy(value: PhpValue | undefined, frame: Frame): PhpValue | undefined {
  frame.budget.spend(typeof value === 'string' ? 1 + (value.length >> 4) : 1);
  return value instanceof Map ? new Map([...value].map(([key, item]) => [key, copy(item, frame) ?? null])) : value;
}

function arrayOf(node: NodeOf<'array'>, frame: Frame, keys: readonly string[]): PhpArray {
  let array: PhpArray = new Map();
  for (const entry of node.items) {
    if (entry.kind !== 'entry') continue;
    let here = keys;
    try {
      if (entry.unpack) {
        frame.budget.spend(array.size);
        array = mergeArrays(array, evaluate(entry.value, frame, keys)) ?? array;
        continue;
      }
      const key = entry.key ? evaluateText(entry.key, frame) : nextIndex(array);
      here = [...keys, key];
      array.set(key, evaluate(entry.value, frame, here));
    } catch (error) {
      if (!(error instanceof Unreadable && frame.skip)) throw error;
      frame.skip(error, here);
    }
  }
  return array;
}

function resultOf(node: NodeOf<'call' | 'new'>, frame: Frame, keys: readonly string[]): PhpValue | undefined {
  const args = (): PhpValue[] => node.arguments.map((argument) => evaluate(argument, frame, keys));
  const name = node.what.kind === 'name' ? node.what.name.replace(/^\\/, '').toLowerCase() : '';
  if (node.kind === 'new') return /(^|\\)phrase$/.test(name) ? args()[0] : undefined;
  const known = FUNCTIONS.get(name);
  return known ? known(...args()) : frame.call(node, args);
}

function combine({ type, left, right }: NodeOf<'bin'>, frame: Frame, keys: readonly string[]): PhpValue | undefined {
  if (type === '.') return evaluateText(left, frame) + evaluateText(right, frame);
  if (type === '??') return valueOrNull(left, frame) ?? evaluate(right, frame, keys);
  if (type === '&&') return isTruthy(evaluate(left, frame)) && isTruthy(evaluate(right, frame));
  if (type === '||') return isTruthy(evaluate(left, frame)) || isTruthy(evaluate(right, frame));
  const [a, b] = [evaluate(left, frame, keys), evaluate(right, frame, keys)];
  if (a instanceof Map && b instanceof Map) return type === '+' ? new Map([...a, ...b, ...a]) : undefined;
  if (type === '===' || type === '!==') return (a === b) === (type === '===');
  if (type === '==' || type === '!=') return looselyEqual(a, b) === (type === '==');
  if (typeof a !== 'number' || typeof b !== 'number') return undefined;
  return finite({ '+': a + b, '-': a - b, '*': a * b, '/': a / b }[type]);
}

function looselyEqual(a: PhpValue, b: PhpValue): boolean {
  const byTruth = [a, b].some((side) => side === null || typeof side === 'boolean');
  return byTruth ? isTruthy(a) === isTruthy(b) : String(a) === String(b);
}

function cast({ type, expr }: NodeOf<'cast'>, frame: Frame): PhpValue | undefined {
  if (type === 'bool') return isTruthy(evaluate(expr, frame));
  if (type === 'string') return evaluateText(expr, frame);
  if (type === 'int') return Number.parseInt(evaluateText(expr, frame), 10) || 0;
  return type === 'float' ? Number.parseFloat(evaluateText(expr, frame)) || 0 : undefined;
}

function numberOf(written: string): PhpValue | undefined {
  const digits = written.replaceAll('_', '');
  const value = Number(digits.replace(/^0(?=\d+$)/, '0o'));
  // A long id would lose its last digits as a number.
  return /^[1-9]\d*$/.test(digits) && !Number.isSafeInteger(value) ? digits : finite(value);
}

function finite(value: number | undefined): number | undefined {
  return Number.isFinite(value) ? value : undefined;
}

/** By names only: a literal might be a secret. */
function describe(node: Node): string {
  if (node.kind === 'call') return `the call of ${nameOf(node.what) ?? 'a method'}`;
  if (node.kind === 'name') return `the constant ${node.name}`;
  if (node.kind === 'staticlookup') return `${nameOf(node.what) ?? 'self'}::${nameOf(node.offset)}`;
  return node.kind === 'variable' ? `the variable $${nameOf(node) ?? ''}` : 'this expression';
}
