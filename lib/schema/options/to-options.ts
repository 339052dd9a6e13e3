import type { Option } from '../declarations.ts';

const MAX_OPTIONS = 50_000;
const MAX_DEPTH = 8;

function isScalar(value: unknown): value is string | number | boolean | null {
  return value === null || ['string', 'number', 'boolean'].includes(typeof value);
}

function textOf(value: string | number | boolean | null): string {
  return String(typeof value === 'boolean' ? Number(value) : (value ?? ''));
}

/** Checks what a plug-in or a catalogue gives, and makes every value text. Throws a `TypeError` that says what is wrong. */
export function toOptions(given: unknown): Option[] {
  let count = 0;
  function listOf(list: unknown, depth: number): Option[] {
    if (typeof list !== 'object' || list === null) throw new TypeError('options must be a list of { value, label }');
    if (depth > MAX_DEPTH) throw new TypeError(`option groups may nest ${MAX_DEPTH} deep at most`);
    const items: unknown[] = Array.isArray(list)
      ? list
      : Object.entries(list).map(([value, label]) => ({ value, label }));
    count += items.length;
    if (count > MAX_OPTIONS) throw new TypeError(`a list may have ${MAX_OPTIONS.toLocaleString('en')} options at most`);
    return items.map((item, at) => {
      const { value, label = value } = Object(item) as { value?: unknown; label?: unknown };
      if (!isScalar(label) || !(isScalar(value) || Array.isArray(value))) {
        throw new TypeError(`option ${at + 1} needs a value and a label`);
      }
      return { value: isScalar(value) ? textOf(value) : listOf(value, depth + 1), label: textOf(label) };
    });
  }
  return listOf(given, 1);
}

export function valuesOf(options: readonly Option[]): string[] {
  return options.flatMap(({ value }) => (typeof value === 'string' ? value : valuesOf(value)));
}
