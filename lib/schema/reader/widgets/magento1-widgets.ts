import type { WidgetParameter } from '../../widget.ts';
import { mergeFiles } from '../magento1/merge.ts';
import { childAt, childrenOf, trimmedTextAt, type XmlElement } from '../xml/xml-element.ts';
import { inSortOrder, type PlacedWidget } from './placed-widget.ts';

export function magento1Widgets(files: readonly XmlElement[]): PlacedWidget[] {
  return childrenOf(mergeFiles(files)).map((widget) => {
    const parameters = childrenOf(childAt(widget, 'parameters'));
    return {
      id: widget.name,
      type: widget.attributes.get('type')?.trim() ?? '',
      label: trimmedTextAt(widget, 'name') ?? widget.name,
      description: trimmedTextAt(widget, 'description'),
      isEmailCompatible: isSet(widget, 'is_email_compatible'),
      isVerbatim: true,
      parameters: inSortOrder(parameters, (parameter) => trimmedTextAt(parameter, 'sort_order')).map(parameterOf),
      place: widget.place,
    };
  });
}

function parameterOf(parameter: XmlElement): WidgetParameter {
  const written = trimmedTextAt(parameter, 'type') ?? '';
  const chooser = trimmedTextAt(parameter, 'helper_block', 'type') ?? (written.includes('/') ? written : null);
  const type = (['textarea', 'select', 'multiselect'] as const).find((known) => known === written.toLowerCase());
  const options = childrenOf(childAt(parameter, 'values')).flatMap((option) => {
    const label = trimmedTextAt(option, 'label');
    return label === null ? [] : { value: trimmedTextAt(option, 'value') ?? '', label };
  });
  return {
    name: parameter.name,
    type: type ?? (chooser ? 'chooser' : 'text'),
    label: trimmedTextAt(parameter, 'label'),
    description: trimmedTextAt(parameter, 'description'),
    isVisible: isSet(parameter, 'visible'),
    isRequired: isSet(parameter, 'required'),
    default: trimmedTextAt(parameter, 'value'),
    options: options.length > 0 ? options : null,
    model: trimmedTextAt(parameter, 'source_model') ?? chooser,
    depends: childrenOf(childAt(parameter, 'depends')).map((master) => ({
      path: master.name,
      values: [trimmedTextAt(master, 'value') ?? trimmedTextAt(master) ?? ''],
      negative: false,
    })),
  };
}

function isSet(element: XmlElement, name: string): boolean {
  return !/^(0|false)$/.test(trimmedTextAt(element, name) ?? '0');
}
