import type { Actor } from '../../access/index.ts';
import { MASK, modelContext, type Shop } from '../../config/index.ts';
import { cellText, parseRows, splitList } from '../../rules/index.ts';
import { holdsList, type Option, type Value } from '../../schema/index.ts';
import type { TypeID } from '../../scope/index.ts';
import { memo } from '../memo.ts';
import { wordingFor } from './wording.ts';

const labels = memo<readonly Option[], ReadonlyMap<string, string>>();

function entriesOf(options: readonly Option[]): [string, string][] {
  return options.flatMap(({ value, label }) => (typeof value === 'string' ? [[value, label]] : entriesOf(value)));
}

/** A stored value as an admin reads it: options by their labels, a table line by line, a secret masked, NULL empty. */
export async function displayValue(
  shop: Shop,
  actor: Actor,
  storagePath: string,
  scope: TypeID,
  stored: Value,
): Promise<string> {
  const { schema } = shop.snapshot;
  if (!stored) return '';
  if (schema.secretPaths.has(storagePath)) return MASK;
  const [field] = schema.fieldsAt(storagePath);
  if (!field) return stored;

  const control = schema.control(field);
  const { type } = control;
  if (type === 'time') return stored.replace(/^(\d+),(\d+),(\d+)$/, '$1:$2:$3');
  if (type === 'rows') {
    const lines = parseRows(stored)?.map(({ cells }) => [...cells.values()].map(cellText).join(' · '));
    return lines?.join('\n') ?? stored;
  }

  const wording = await wordingFor(shop, actor);
  const list = await schema.options(field, modelContext(shop, scope, { locale: wording.locale }));
  if (!list) return stored;
  const options = wording.options(list.options);
  const byValue = labels(options, '', () => new Map(entriesOf(options)));
  const items = holdsList(control) ? splitList(stored) : [stored];
  return items.map((item) => byValue.get(item) || item).join(', ');
}
