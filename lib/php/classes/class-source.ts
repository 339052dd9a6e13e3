import { isRefusal } from '../../refusal/index.ts';
import { type Node, type NodeOf, parse } from '../syntax.ts';

/** A class, an interface, an enum or a trait as its file declares it. */
export interface ClassSource {
  readonly name: string;
  readonly parent: string | undefined;
  readonly interfaces: readonly string[];
  readonly traits: readonly string[];
  readonly cases: ReadonlyMap<string, Node | null>;
  readonly constants: ReadonlyMap<string, Node | null>;
  readonly properties: ReadonlyMap<string, Node | null>;
  /** By lower-case name, as PHP finds them. */
  readonly methods: ReadonlyMap<string, NodeOf<'method'>>;
  /** The full name of a class as this file writes it. */
  resolve(written: string): string;
}

/** Undefined when the source is not valid PHP, or does not declare the class. */
export function parseClass(source: string, name: string): ClassSource | undefined {
  let namespace = '';
  const imports = new Map<string, string>();
  const resolve = (written: string): string => {
    if (written.startsWith('\\')) return written.slice(1);
    const [first = '', ...rest] = written.split('\\');
    return [imports.get(first.toLowerCase()) ?? namespace + first, ...rest].join('\\');
  };
  for (const node of statementsOf(source)) {
    if (node.kind === 'namespace') namespace = typeof node.name === 'string' && node.name ? `${node.name}\\` : '';
    if (node.kind === 'usegroup') {
      for (const item of node.items) {
        const full = (node.name ? `${node.name}\\${item.name}` : item.name).replace(/^\\/, '');
        imports.set((item.alias?.name ?? full.slice(full.lastIndexOf('\\') + 1)).toLowerCase(), full);
      }
    }
    if (node.kind !== 'class' && node.kind !== 'interface' && node.kind !== 'enum' && node.kind !== 'trait') continue;
    if ((namespace + node.name.name).toLowerCase() === name.toLowerCase()) return describe(node, namespace, resolve);
  }
  return undefined;
}

function statementsOf(source: string): Node[] {
  try {
    return parse(source, 'class');
  } catch (error) {
    if (isRefusal(error)) return [];
    throw error;
  }
}

function describe(
  node: NodeOf<'class' | 'interface' | 'enum' | 'trait'>,
  namespace: string,
  resolve: ClassSource['resolve'],
): ClassSource {
  const constants = node.body.flatMap((member) => (member.kind === 'classconstant' ? member.constants : []));
  const properties = node.body.flatMap((member) => (member.kind === 'propertystatement' ? member.properties : []));
  const methods = node.body.filter((member) => member.kind === 'method');
  const traits = node.body.flatMap((member) => (member.kind === 'traituse' ? member.traits : []));
  const cases = node.body.filter((member) => member.kind === 'enumcase');
  const interfaces = node.kind === 'interface' ? node.extends : node.kind === 'trait' ? [] : node.implements;
  return {
    name: namespace + node.name.name,
    parent: node.kind === 'class' && node.extends ? resolve(node.extends.name) : undefined,
    interfaces: (interfaces ?? []).map(({ name }) => resolve(name)),
    traits: traits.map(({ name }) => resolve(name)),
    cases: new Map(cases.map(({ name, value }) => [name.name, value])),
    constants: new Map(constants.map(({ name, value }) => [name.name, value])),
    properties: new Map(properties.map(({ name, value }) => [name.name, value])),
    methods: new Map(methods.map((method) => [method.name.name.toLowerCase(), method])),
    resolve,
  };
}
