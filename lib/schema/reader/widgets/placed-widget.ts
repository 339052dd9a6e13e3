import type { Place } from '../../declarations.ts';
import type { Widget } from '../../widget.ts';
import type { XmlElement } from '../xml/xml-element.ts';

/** A widget as either dialect gives it, not yet checked. */
export interface PlacedWidget extends Omit<Widget, 'module'> {
  readonly place: Place;
}

/** A parameter without a sort order has its position as one. */
export function inSortOrder(
  parameters: readonly XmlElement[],
  orderOf: (parameter: XmlElement) => string | null | undefined,
): XmlElement[] {
  return parameters
    .map((parameter, position) => ({
      parameter,
      order: Number.parseInt(orderOf(parameter) ?? String(position), 10) || 0,
    }))
    .sort((a, b) => a.order - b.order)
    .map(({ parameter }) => parameter);
}
