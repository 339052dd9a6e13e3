import { childrenOf, elementsOf, type XmlElement } from '../xml/xml-element.ts';

export interface Step {
  /** After `//`: at any depth below. */
  readonly isDeep: boolean;
  /** A name, or `*`. */
  readonly name: string;
  readonly attribute?: { readonly name: string; readonly value: string | undefined };
}

const STEP = /(\/\/?)(\*|[A-Za-z_][\w.-]*)(?:\[@([\w-]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'))?])?/gy;

/** The part of XPath that `extends` uses: `/`, `//`, names, `*` and one `[@attribute]` test. Undefined for any other. */
export function parseXPath(expression: string): Step[] | undefined {
  const trimmed = expression
    .trim()
    .replace(/^\.(?=\/)/, '*')
    .replace(/^(?![/*])/, '*/');
  const absolute = trimmed.startsWith('/') ? trimmed : `/${trimmed}`;
  const matches = [...absolute.matchAll(STEP)];
  if (matches.map(([text]) => text).join('') !== absolute) return undefined;
  return matches.map(([, slashes, name = '', attribute, double, single]) => ({
    isDeep: slashes === '//',
    name,
    attribute: attribute === undefined ? undefined : { name: attribute, value: double ?? single },
  }));
}

/** The elements that one step may lead to from `context`, before its test. */
export function candidatesOf(context: XmlElement, { isDeep }: Step): XmlElement[] {
  return isDeep ? elementsOf(context).slice(1) : childrenOf(context);
}

export function passes(element: XmlElement, { name, attribute }: Step): boolean {
  if (name !== '*' && name !== element.name) return false;
  if (!attribute) return true;
  const value = element.attributes.get(attribute.name);
  return attribute.value === undefined ? value !== undefined : value === attribute.value;
}
