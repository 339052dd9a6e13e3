import { evaluate } from './evaluate.ts';
import { type Instance, unlessUnreadable } from './instance.ts';
import { type PhpValue, phpText } from './php-value.ts';
import { methodCalled, nodesIn } from './syntax.ts';

/** As in `options.json`: a list as `value` makes an option group. */
export interface PhpOption {
  readonly value: string | readonly PhpOption[];
  readonly label: string;
}

export function optionsOfMethod(instance: Instance, name: string, isMultiselect: boolean): PhpOption[] | undefined {
  // The base class of attribute sources answers `toOptionArray` with `getAllOptions`.
  const method = instance.method(name) ?? (name === 'toOptionArray' ? instance.method('getAllOptions') : undefined);
  const args = method?.node.name.name === 'toOptionArray' ? [isMultiselect] : [];
  return unlessUnreadable(() => toOptions(instance.run(method, args)));
}

/** The options that a drop-down block gives itself, by `setOptions` or `addOption`. */
export function optionsOfSelect(instance: Instance): PhpOption[] | undefined {
  const method = instance.method('_toHtml');
  if (!method) return undefined;
  const frame = instance.frame(method.owner);
  return unlessUnreadable(() => {
    const options = nodesIn(method.node).flatMap((node) => {
      const called = methodCalled(node);
      if (node.kind !== 'call' || (called !== 'setOptions' && called !== 'addOption')) return [];
      const [first = null, label = null] = node.arguments.map((argument) => evaluate(argument, frame));
      return called === 'setOptions' ? (toOptions(first) ?? [undefined]) : [toOption(first, label)];
    });
    return options.length > 0 && options.every((option) => option !== undefined) ? options : undefined;
  });
}

/** A list of `value` and `label` pairs, or a map from value to label. An empty one is waiting for a shop's data. */
function toOptions(list: PhpValue | undefined): PhpOption[] | undefined {
  if (!(list instanceof Map) || list.size === 0) return undefined;
  const options = [...list].map(([key, item]) =>
    item instanceof Map ? toOption(item.get('value'), item.get('label')) : toOption(key, item),
  );
  return options.every((option) => option !== undefined) ? options : undefined;
}

function toOption(value: PhpValue | undefined, label: PhpValue | undefined): PhpOption | undefined {
  if (value === undefined || label === undefined || label instanceof Map) return undefined;
  if (!(value instanceof Map)) return { value: phpText(value), label: phpText(label) };
  const group = value.size === 0 ? [] : toOptions(value);
  return group && { value: group, label: phpText(label) };
}
