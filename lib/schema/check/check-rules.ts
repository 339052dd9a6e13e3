import { refuse } from '../../refusal/index.ts';
import { cellPlace, cellText, parseRows, validate } from '../../rules/index.ts';
import type { Field } from '../declarations.ts';
import type { Models } from '../models.ts';
import type { FieldContext } from '../plugins/plugin.ts';
import type { Column } from '../schema.ts';

export const rulesOf = (field: Field): string[] => [...field.frontendClasses, ...field.validate];

async function pluginFailure(
  { registry }: Models,
  words: readonly string[],
  value: string,
  context: FieldContext,
): Promise<string | undefined> {
  if (value === '') return undefined;
  for (const { name, model, owner } of words.flatMap((word) => registry.find('rules', word) ?? [])) {
    const message = await owner.run(name, () => {
      if (typeof model === 'function') return model(value, context);
      // `search` ignores the position that a global pattern remembers.
      return value.search(model.pattern) < 0 ? model.message : null;
    });
    if (message) return String(message);
  }
  return undefined;
}

export async function checkRules(models: Models, value: string, context: FieldContext): Promise<void> {
  const { field, read } = context;
  const words = rulesOf(field);
  const among = (matches: (other: Field) => boolean): string | null | undefined => {
    const sibling = models.layout.siblings(field).find(matches);
    return sibling && read(sibling.storagePath);
  };
  const failure = validate(
    words.filter((word) => !models.registry.find('rules', word)),
    value,
    {
      id: field.id,
      sibling: (id) => among((other) => other.id === id),
      siblingWithRule: (word) => among((other) => rulesOf(other).includes(word)),
    },
  );
  const message = failure?.message ?? (await pluginFailure(models, words, value.replaceAll('\r', ''), context));
  if (message) refuse(message);
}

/** The plug-in rules among a table's column rules. */
export async function checkCellRules(
  models: Models,
  value: string,
  columns: readonly Column[],
  context: FieldContext,
): Promise<void> {
  for (const [at, { cells }] of (parseRows(value) ?? []).entries()) {
    for (const { name, label, rules } of columns) {
      const message = await pluginFailure(models, rules, cellText(cells.get(name)), context);
      if (message) refuse(cellPlace(at, label) + message);
    }
  }
}
