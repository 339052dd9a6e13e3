import type { Module } from '../../declarations.ts';
import type { Widget, WidgetDeclarations } from '../../widget.ts';
import { didYouMean } from '../did-you-mean.ts';
import { moduleFinder } from '../modules/module-finder.ts';
import { Reading } from '../reading.ts';
import type { XmlElement } from '../xml/xml-element.ts';
import { magento1Widgets } from './magento1-widgets.ts';
import { magento2Widgets } from './magento2-widgets.ts';
import type { PlacedWidget } from './placed-widget.ts';

/** What a directive can carry without quoting. */
const PLAIN_NAME = /^[\w.[\]-]+$/;
const PLAIN_TYPE = /^\w+([\\/]\w+)*$/;

export async function mergeWidgets(modules: readonly Module[]): Promise<WidgetDeclarations> {
  const reading = new Reading();
  const filesOf = (wanted: Module['dialect']): Promise<XmlElement[]> =>
    reading.xmlOfEach(
      modules.filter(({ dialect }) => dialect === wanted),
      'widget.xml',
    );
  const placed = [...magento1Widgets(await filesOf(1)), ...magento2Widgets(await filesOf(2), reading)];

  const moduleOf = moduleFinder(modules);
  const widgets = new Map<string, Widget>();
  for (const { place, ...widget } of placed.flatMap((candidate) => checked(candidate, reading))) {
    widgets.set(widget.id, { ...widget, module: moduleOf(place.file) ?? '' });
  }
  return { widgets: [...widgets.values()], findings: reading.result(modules).findings };
}

function checked(widget: PlacedWidget, reading: Reading): PlacedWidget[] {
  const { id, type, place } = widget;
  if (id === '' || !PLAIN_TYPE.test(type)) {
    const message = `${id === '' ? 'A widget has no id' : `The widget "${id}" names no block class`}; it is left out.`;
    reading.error(place, 'missing-id', message, 'Give it both an id and the class of its block.');
    return [];
  }

  const named = new Map(widget.parameters.map((parameter) => [parameter.name, parameter]));
  for (const name of [...named.keys()].filter((key) => !PLAIN_NAME.test(key) || key === 'type')) {
    const message = `The widget "${id}" has a parameter named "${name}", which a directive cannot carry; it is left out.`;
    reading.warn(place, 'missing-id', message, 'Name it with letters, digits and underscores, and not "type".');
    named.delete(name);
  }
  const parameters = [...named.values()].map((parameter) => {
    for (const { path } of parameter.depends.filter((condition) => !named.has(condition.path))) {
      const message = `In the widget "${id}", "${parameter.name}" depends on "${path}", which is no parameter; the condition is ignored.`;
      reading.warn(
        place,
        'unknown-master',
        message,
        didYouMean(path, named.keys(), 'Name another parameter of the widget.'),
      );
    }
    return { ...parameter, depends: parameter.depends.filter(({ path }) => named.has(path)) };
  });
  return [{ ...widget, parameters }];
}
