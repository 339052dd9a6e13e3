import type { Defaults, Values } from '../declarations.ts';

type Tree = Map<string, Tree | string>;

function put(tree: Tree, [name = '', ...rest]: readonly string[], value: string): void {
  const known = tree.get(name);
  if (rest.length === 0) {
    if (!known) tree.set(name, value);
    return;
  }
  const branch = known instanceof Map ? known : new Map();
  tree.set(name, branch);
  put(branch, rest, value);
}

function toJson(tree: Tree): string {
  return JSON.stringify(tree, (_key, node: unknown) => (node instanceof Map ? Object.fromEntries(node) : node));
}

function ownerOf(leaf: string, storagePaths: ReadonlySet<string>): string | undefined {
  for (let end = leaf.lastIndexOf('/'); end > 0; end = leaf.lastIndexOf('/', end - 1)) {
    if (storagePaths.has(leaf.slice(0, end))) return leaf.slice(0, end);
  }
  return undefined;
}

function withSubtrees(values: Values, storagePaths: ReadonlySet<string>): Values {
  const trees = new Map<string, Tree>();
  for (const [leaf, value] of Object.entries(values)) {
    const owner = storagePaths.has(leaf) ? undefined : ownerOf(leaf, storagePaths);
    if (owner === undefined || (Object.hasOwn(values, owner) && values[owner] !== null)) continue;
    const tree: Tree = trees.get(owner) ?? new Map();
    trees.set(owner, tree);
    put(tree, leaf.slice(owner.length + 1).split('/'), value ?? '');
  }
  if (trees.size === 0) return values;
  return { ...values, ...Object.fromEntries([...trees].map(([path, tree]) => [path, toJson(tree)])) };
}

/** Where config.xml has a subtree under a field's path, the field gets it as JSON. The leaves stay. */
export function withSubtreeDefaults(defaults: Defaults, storagePaths: ReadonlySet<string>): Defaults {
  const byCode = (scopes: Defaults['websites']): Defaults['websites'] =>
    Object.fromEntries(Object.entries(scopes).map(([code, values]) => [code, withSubtrees(values, storagePaths)]));
  return {
    default: withSubtrees(defaults.default, storagePaths),
    websites: byCode(defaults.websites),
    stores: byCode(defaults.stores),
  };
}
