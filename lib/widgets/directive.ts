import { Refusal } from '../refusal/index.ts';
import type { Widget, WidgetParameter } from '../schema/index.ts';
import { CONDITIONS_KEY, decodeConditions, encodeConditions } from './conditions.ts';
import { escapeValue, receivedValue, unescapeValue } from './directive-values.ts';
import { parseDirective } from './parse-directive.ts';

/** Values by parameter name, in their order. Names that the widget does not declare pass through. */
export type WidgetValues = readonly (readonly [name: string, value: string])[];

function isConditions({ type }: WidgetParameter): boolean {
  return type === 'conditions';
}

/** Whether a directive without escaping would give this value back. */
export function survivesVerbatim(value: string): boolean {
  return !/"|}}|\\$/.test(value) && receivedValue(value) === value;
}

export function writeDirective(widget: Widget, values: WidgetValues): string {
  const tree = widget.parameters.find(isConditions)?.name;
  const pairs = values.flatMap(([name, value]) => {
    if (value === '' || (widget.isVerbatim && value === '0')) return [];
    if (name === tree) return ` ${CONDITIONS_KEY}="${escapeValue(encodeConditions(value))}"`;
    return ` ${name}="${widget.isVerbatim ? value : escapeValue(value)}"`;
  });
  return `{{widget type="${widget.type}"${pairs.join('')}}}`;
}

/** Reads the first widget directive in a text. Of several widgets with one class, the first is meant. */
export function readDirective(widgets: readonly Widget[], text: string): { widget: Widget; values: WidgetValues } {
  const written = parseDirective(text);
  const type = receivedValue(written.get('type') ?? '').replace(/^\\/, '');
  if (type === '') {
    const cause = written.has('id')
      ? "names a saved widget by its id, which only the shop's database knows"
      : 'has no type';
    throw new Refusal('invalid', `The directive ${cause}. It needs type="…" with the widget's class.`);
  }
  const widget = widgets.find((candidate) => candidate.type === type);
  if (!widget) throw new Refusal('not-found', `No module declares a widget of the type ${type}.`);

  written.delete('type');
  const tree = widget.parameters.find(isConditions)?.name;
  const values = [...written].map(([name, value]): [string, string] => {
    if (tree && name === CONDITIONS_KEY) return [tree, decodeConditions(unescapeValue(value))];
    return [name, widget.isVerbatim ? receivedValue(value) : unescapeValue(value)];
  });
  return { widget, values };
}
