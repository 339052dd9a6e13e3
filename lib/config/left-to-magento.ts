import { Refusal } from '../refusal/index.ts';
import type { Field } from '../schema/index.ts';
import type { Snapshot } from './read/snapshot.ts';

/** On a linked shop: what a field cannot do from here, and where in Magento's admin it can be done. */
export function leftToMagento(
  { link, schema }: Snapshot,
  field: Field,
): { message: string; isClosed: boolean } | undefined {
  const left = link && schema.outOfReach(field);
  if (!left) return undefined;
  const { tabs, sections } = schema.declared;
  const section = sections.find(({ id }) => field.path.startsWith(`${id}/`));
  const steps = [
    link.version === 1 ? 'System' : 'Stores',
    'Configuration',
    tabs.find(({ id }) => id === section?.tab)?.label,
    section?.label,
  ];
  const place = left.page ?? steps.flatMap((step) => step?.replace(/<[^<>]*>/g, '').trim() || []).join(' > ');
  return { message: `${left.reason} ${left.action} in Magento, under ${place}.`, isClosed: left.isClosed };
}

export function requireInReach(snapshot: Snapshot, fields: readonly Field[]): void {
  const left = fields.map((field) => leftToMagento(snapshot, field)).find((each) => each?.isClosed);
  if (left) throw new Refusal('invalid', left.message);
}
