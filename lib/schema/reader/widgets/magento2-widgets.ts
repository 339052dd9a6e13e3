import type { Condition } from '../../../rules/index.ts';
import type { WidgetParameter } from '../../widget.ts';
import { type Identity, mergeFiles } from '../magento2/merge.ts';
import type { Reading } from '../reading.ts';
import { childAt, childrenOf, trimmedTextAt, type XmlElement } from '../xml/xml-element.ts';
import { inSortOrder, type PlacedWidget } from './placed-widget.ts';

const NAMED = new Set(['parameter', 'option', 'container', 'template', 'item']);
const identity: Identity = ({ name }) => (name === 'widget' ? 'id' : NAMED.has(name) ? 'name' : undefined);

const TYPES = new Map<string | undefined, WidgetParameter['type']>([
  ['select', 'select'],
  ['multiselect', 'multiselect'],
  ['block', 'chooser'],
  ['conditions', 'conditions'],
]);

export function magento2Widgets(files: readonly XmlElement[], reading: Reading): PlacedWidget[] {
  return childrenOf(mergeFiles(files, identity, reading), 'widget').map((widget) => {
    const { attributes, place } = widget;
    const parameters = childrenOf(childAt(widget, 'parameters'), 'parameter');
    return {
      id: attributes.get('id')?.trim() ?? '',
      type: attributes.get('class')?.trim().replace(/^\\/, '') ?? '',
      label: trimmedTextAt(widget, 'label') ?? attributes.get('id') ?? '',
      description: trimmedTextAt(widget, 'description'),
      isEmailCompatible: attributes.get('is_email_compatible') === 'true',
      isVerbatim: false,
      parameters: inSortOrder(parameters, (parameter) => parameter.attributes.get('sort_order')).map(parameterOf),
      place,
    };
  });
}

function parameterOf(parameter: XmlElement): WidgetParameter {
  const { attributes } = parameter;
  const options = childrenOf(childAt(parameter, 'options'), 'option');
  const labelled = options.flatMap((option) => {
    const label = trimmedTextAt(option, 'label');
    return label === null ? [] : { value: option.attributes.get('value') ?? '', label };
  });
  const selected = options.findLast((option) => (option.attributes.get('selected') ?? 'false') !== 'false');
  const model =
    childAt(parameter, 'block')?.attributes.get('class') ?? attributes.get('source_model') ?? attributes.get('class');
  return {
    name: attributes.get('name')?.trim() ?? '',
    type: TYPES.get(attributes.get('xsi:type')) ?? 'text',
    label: trimmedTextAt(parameter, 'label'),
    description: trimmedTextAt(parameter, 'description'),
    isVisible: (attributes.get('visible') ?? 'true') === 'true',
    isRequired: (attributes.get('required') ?? 'false') !== 'false',
    default: selected?.attributes.get('value') ?? trimmedTextAt(parameter, 'value'),
    options: labelled.length > 0 ? labelled : null,
    model: model?.trim() || null,
    depends: conditionsOf(childrenOf(childAt(parameter, 'depends'), 'parameter')),
  };
}

/** Entries of one name are alternatives. */
function conditionsOf(entries: readonly XmlElement[]): Condition[] {
  const values = new Map<string, string[]>();
  for (const { attributes } of entries) {
    const name = attributes.get('name') ?? '';
    values.set(name, [...(values.get(name) ?? []), attributes.get('value') ?? '']);
  }
  return [...values].map(([path, alternatives]) => ({ path, values: alternatives, negative: false }));
}
