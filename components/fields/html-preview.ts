import { createElement, type ReactNode } from 'react';

const KEPT = new Set(
  'b blockquote br code dd div dl dt em h1 h2 h3 h4 h5 h6 hr i li ol p pre s small span strong sub sup table tbody td tfoot th thead tr u ul'.split(
    ' ',
  ),
);
const DROPPED = new Set(['script', 'style', 'template', 'iframe', 'object', 'svg', 'math']);

function redraw(node: Node, key: number): ReactNode {
  if (node instanceof Text) return node.data;
  if (!(node instanceof Element) || DROPPED.has(node.localName)) return null;
  if (node.localName === 'img') return `[${node.getAttribute('alt') || 'image'}]`;
  const children = [...node.childNodes].map(redraw);
  if (node.localName === 'a') return createElement('span', { key, className: 'link' }, ...children);
  return KEPT.has(node.localName) ? createElement(node.localName, { key }, ...children) : children;
}

/** Rebuilds the markup from plain tags with no attributes, so that nothing in it can run, load or lead anywhere. */
export function previewOf(html: string): ReactNode {
  return [...new DOMParser().parseFromString(html, 'text/html').body.childNodes].map(redraw);
}
