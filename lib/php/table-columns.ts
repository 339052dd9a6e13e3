import type { ClassSource } from './class-source.ts';
import { evaluateText } from './evaluate.ts';
import { type Instance, type Method, unlessUnreadable } from './instance.ts';
import { methodCalled, type Node, type NodeOf, nameOf, nodesIn } from './syntax.ts';

export interface PhpColumn {
  readonly id: string;
  readonly label: string | undefined;
  /** The cell's validation rules, among other CSS classes. */
  readonly class: string | undefined;
  /** The class or Magento 1 alias of the block that draws the cell; empty when there is one that has no plain name. */
  readonly renderer: string | undefined;
}

export interface PhpTable {
  readonly columns: readonly PhpColumn[];
  readonly addLabel: string | undefined;
}

interface Found {
  readonly node: Node;
  readonly owner: ClassSource;
}

/** The columns of a dynamic-rows block. Undefined when it adds none, or one whose name is computed. */
export function tableOf(instance: Instance): PhpTable | undefined {
  const seen = new Set<Node>();
  const found = ['__construct', '_construct', '_prepareToRender'].flatMap((name) =>
    reachedFrom(instance, instance.method(name), seen),
  );
  const columns = new Map<string, PhpColumn>();
  let addLabel: string | undefined;
  for (const { node, owner } of found) {
    if (node.kind === 'assign' && propertyOf(node.left) === '_addButtonLabel')
      addLabel = textOf(instance, node.right, owner);
    if (node.kind !== 'call' || methodCalled(node) !== 'addColumn') continue;
    const column = columnOf(instance, node, owner);
    if (!column) return undefined;
    columns.set(column.id, column);
  }
  return columns.size > 0 ? { columns: [...columns.values()], addLabel } : undefined;
}

/** The nodes of a method, with those of the object's methods that it calls in their place. */
function reachedFrom(instance: Instance, method: Method | undefined, seen: Set<Node>): Found[] {
  if (!method || seen.has(method.node)) return [];
  seen.add(method.node);
  const { owner } = method;
  return nodesIn(method.node).flatMap((node) => [
    { node, owner },
    ...(node.kind === 'call' ? reachedFrom(instance, instance.methodFor(node, owner), seen) : []),
  ]);
}

function columnOf(instance: Instance, call: NodeOf<'call'>, owner: ClassSource): PhpColumn | undefined {
  const [name, settings] = call.arguments;
  const entries = settings?.kind === 'array' ? settings.items.filter((item) => item.kind === 'entry') : [];
  const setting = (wanted: string): Node | undefined =>
    entries.find(({ key }) => textOf(instance, key, owner) === wanted)?.value;
  const [id, renderer] = [textOf(instance, name, owner), setting('renderer')];
  if (!id) return undefined;
  const isDrawn = renderer !== undefined && renderer.kind !== 'boolean' && renderer.kind !== 'nullkeyword';
  return {
    id,
    label: textOf(instance, setting('label'), owner),
    class: textOf(instance, setting('class'), owner),
    renderer: isDrawn ? (blockOf(instance, renderer, owner) ?? '') : undefined,
  };
}

/** The block that an expression creates, itself or through a getter. */
function blockOf(instance: Instance, renderer: Node, owner: ClassSource): string | undefined {
  const reached = nodesIn(renderer).flatMap((node) => [
    { node, owner },
    ...(node.kind === 'call' ? reachedFrom(instance, instance.methodFor(node, owner), new Set()) : []),
  ]);
  const creation = reached.find(({ node }) => methodCalled(node) === 'createBlock');
  if (creation?.node.kind !== 'call') return undefined;
  return textOf(instance, creation.node.arguments[0], creation.owner)?.replace(/^\\/, '');
}

function propertyOf(node: Node): string | undefined {
  return node.kind === 'propertylookup' ? nameOf(node.offset) : undefined;
}

function textOf(instance: Instance, node: Node | null | undefined, owner: ClassSource): string | undefined {
  return node ? unlessUnreadable(() => evaluateText(node, instance.frame(owner))) : undefined;
}
