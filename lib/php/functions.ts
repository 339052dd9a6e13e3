import { isIndex, nextIndex, type PhpArray, type PhpValue, phpText } from './php-value.ts';

type PhpFunction = (...args: PhpValue[]) => PhpValue | undefined;

const listOf = (values: Iterable<PhpValue>): PhpArray => new Map([...values].map((value, i) => [String(i), value]));
const textsOf = (values: Iterable<PhpValue>): string[] =>
  [...values].map((v) => (v instanceof Map ? 'Array' : phpText(v)));

const onText =
  (change: (text: string) => PhpValue): PhpFunction =>
  (text = null, ...rest) =>
    text instanceof Map || rest.length > 0 ? undefined : change(phpText(text));

const onArray =
  (change: (array: PhpArray) => PhpValue): PhpFunction =>
  (array, ...rest) =>
    array instanceof Map && rest.length === 0 ? change(array) : undefined;

export function keyValue(key: string): string | number {
  return isIndex(key) ? Number(key) : key;
}

export function mergeArrays(...arrays: PhpValue[]): PhpArray | undefined {
  const merged: PhpArray = new Map();
  for (const array of arrays) {
    if (!(array instanceof Map)) return undefined;
    for (const [key, value] of array) merged.set(isIndex(key) ? nextIndex(merged) : key, value);
  }
  return merged;
}

function replaceDeeply(base: PhpValue | undefined, over: PhpValue): PhpValue {
  if (!(base instanceof Map && over instanceof Map)) return over;
  return new Map([...base, ...[...over].map(([key, value]) => [key, replaceDeeply(base.get(key), value)] as const)]);
}

/** Fills `%1` as Magento 2's `__` does, and `%s` as Magento 1's and `sprintf` do. */
export function fillPhrase(...args: PhpValue[]): string | undefined {
  const [phrase, ...fillers] = textsOf(args);
  let next = 0;
  if (fillers.length === 0) return phrase;
  return phrase?.replace(/%([1-9sd%])/g, (mark, which: string) =>
    which === '%' ? '%' : (fillers[/\d/.test(which) ? Number(which) - 1 : next++]?.slice(0, 1000) ?? mark),
  );
}

/** The functions whose answer follows from their arguments alone. */
export const FUNCTIONS = new Map<string, PhpFunction>([
  ['__', fillPhrase],
  ['sprintf', (...args) => (/%[^sd%]/.test(textsOf(args)[0] ?? '') ? undefined : fillPhrase(...args))],
  ['trim', onText((text) => text.trim())],
  ['strtolower', onText((text) => text.toLowerCase())],
  ['strtoupper', onText((text) => text.toUpperCase())],
  ['ucfirst', onText((text) => text.charAt(0).toUpperCase() + text.slice(1))],
  ['intval', onText((text) => Number.parseInt(text, 10) || 0)],
  ['is_null', (value) => value === null],
  ['count', onArray((array) => array.size)],
  ['array_keys', onArray((array) => listOf([...array.keys()].map(keyValue)))],
  ['array_values', onArray((array) => listOf(array.values()))],
  ['array_merge', mergeArrays],
  ['array_replace_recursive', (...arrays) => arrays.reduce(replaceDeeply, null)],
  [
    'implode',
    (glue, array) =>
      typeof glue === 'string' && glue.length < 100 && array instanceof Map
        ? textsOf(array.values()).join(glue)
        : undefined,
  ],
]);
