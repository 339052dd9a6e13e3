import { evaluate, evaluateText, slotOf } from './evaluate.ts';
import { type Frame, Unreadable } from './frame.ts';
import { keyValue, mergeArrays } from './functions.ts';
import { isTruthy, nextIndex, type PhpArray, type PhpValue } from './php-value.ts';
import { type Node, type NodeOf, nameOf } from './syntax.ts';

/** Follows a statement that builds data, and gives what it returns, if it does. */
export function follow(node: Node | null, frame: Frame): PhpValue | undefined {
  switch (node?.kind) {
    case undefined:
    case 'noop':
      return undefined;
    case 'return':
      return node.expr ? evaluate(node.expr, frame) : null;
    case 'if':
      return follow(isTruthy(evaluate(node.test, frame)) ? node.body : node.alternate, frame);
    case 'foreach':
      return loop(node, frame);
    case 'block':
      for (const child of node.children) {
        const returned = follow(child, frame);
        if (returned !== undefined) return returned;
      }
      return undefined;
    case 'expressionstatement':
      perform(node.expression, frame);
      return undefined;
    default:
      throw new Unreadable(node as Node, 'this statement cannot be read without running PHP');
  }
}

function loop(node: NodeOf<'foreach'>, frame: Frame): PhpValue | undefined {
  const source = evaluate(node.source, frame);
  if (!(source instanceof Map)) throw new Unreadable(node, 'this loop is not over an array');
  for (const [key, value] of source) {
    if (node.key) assign(node.key, keyValue(key), frame);
    assign(node.value, value, frame);
    const returned = follow(node.body, frame);
    if (returned !== undefined) return returned;
  }
  return undefined;
}

function perform(node: Node, frame: Frame): void {
  if (node.kind === 'assign' && node.operator === '=') {
    assign(node.left, evaluate(node.right, frame, keysOf(node.left)), frame);
  } else if (node.kind === 'assign') {
    assign(node.left, evaluate({ ...node, kind: 'bin', type: node.operator.slice(0, -1) }, frame), frame);
  } else if (node.kind === 'call' && /^\\?array_(unshift|push)$/.test(nameOf(node.what) ?? '') && node.arguments[0]) {
    const [array = null, ...added] = node.arguments.map((argument) => evaluate(argument, frame));
    const parts = [array, new Map(added.map((value, i) => [String(i), value]))];
    const merged = mergeArrays(...(nameOf(node.what)?.endsWith('push') ? parts : parts.reverse()));
    assign(node.arguments[0], merged ?? null, frame);
  } else {
    evaluate(node, frame);
  }
}

/** The literal keys of `$x['a']['b']`, to say where something was left out. */
function keysOf(node: Node): string[] {
  if (node.kind !== 'offsetlookup' || !node.offset || node.offset.kind !== 'string') return [];
  return [...keysOf(node.what), node.offset.value];
}

function assign(target: Node, value: PhpValue, frame: Frame): void {
  const [array, key] = writableSlot(target, frame);
  array.set(key, value);
}

function writableSlot(node: Node, frame: Frame): [PhpArray, string] {
  if (node.kind !== 'offsetlookup') {
    const slot = slotOf(node, frame);
    if (!slot) throw new Unreadable(node, 'this assignment cannot be read without running PHP');
    return slot;
  }
  const [outer, outerKey] = writableSlot(node.what, frame);
  const held = outer.get(outerKey);
  const array: PhpArray = held instanceof Map ? held : new Map();
  outer.set(outerKey, array);
  return [array, node.offset ? evaluateText(node.offset, frame) : nextIndex(array)];
}
