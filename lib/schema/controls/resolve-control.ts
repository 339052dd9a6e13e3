import type { PhpClassReader, PhpColumn } from '../../php/index.ts';
import { isRefusal } from '../../refusal/index.ts';
import type { Field } from '../declarations.ts';
import { fieldContext, type Models } from '../models.ts';
import type { OptionFinder } from '../options/option-finder.ts';
import { toOptions } from '../options/to-options.ts';
import { shortName } from '../plugins/model-key.ts';
import type { GivenColumn } from '../plugins/plugin.ts';
import { className } from '../reader/index.ts';
import type { Column, Control, ModelContext } from '../schema.ts';
import type { Choice } from './choose-control.ts';
import { controlOfFrontend, frontendOf } from './declared-control.ts';

async function columnOf(given: GivenColumn, finder: OptionFinder, context: ModelContext): Promise<Column> {
  const { name, label, rules = [], source, multiple = false } = given;
  if (typeof name !== 'string' || typeof label !== 'string') throw new TypeError('a column needs a name and a label');
  const listed = source ? (await finder.ofSource(source, { field: null, multiple }, context)).options : [];
  const options = given.options ? toOptions(given.options) : listed;
  return options.length > 0 ? { name, label, rules, options, multiple } : { name, label, rules };
}

function columnOfClass({ declared }: Models, php: PhpClassReader, { id, label, renderer, ...rest }: PhpColumn): Column {
  const column = { name: id, label: label ?? id, rules: rest.class?.split(/\s+/).filter(Boolean) ?? [] };
  const options = renderer ? php.rendererOptions(className(declared, renderer, 'block')) : undefined;
  return options?.length ? { ...column, options, multiple: /multi/i.test(shortName(renderer ?? '')) } : column;
}

async function fromClassFile(models: Models, field: Field, name: string): Promise<Control | undefined> {
  const { declared, registry } = models;
  if (!models.hasClassFile(name)) return undefined;
  const php = await models.php();
  const owner = className(declared, name, 'block');
  const table = php.table(owner);
  const addLabel = table?.addLabel ?? null;
  if (table?.columns.length) {
    return { type: 'rows', columns: table.columns.map((column) => columnOfClass(models, php, column)), addLabel };
  }
  const parent = php.ancestors(owner).flatMap((ancestor) => registry.find('frontends', ancestor) ?? [])[0];
  const inherited = parent && controlOfFrontend(field, parent);
  return inherited?.type === 'rows' ? { ...inherited, addLabel } : undefined;
}

/** Gives a table its columns: from a plug-in, else from the PHP class. With neither, they come from the data. */
export async function resolveControl(
  models: Models,
  finder: OptionFinder,
  field: Field,
  choice: Choice,
  context: ModelContext,
): Promise<Choice> {
  const { control } = choice;
  const frontend = frontendOf(models, field);
  if (!frontend) {
    const open = control.type === 'rows' || control.type === 'text' || control.type === 'fallback';
    const read = open && field.frontendModel ? await fromClassFile(models, field, field.frontendModel) : undefined;
    if (!read) return choice;
    // A class with a backend model of its own may store its table in any shape.
    return { control: read, guessed: choice.guessed || control.type !== 'rows' };
  }

  const { name, model, owner } = frontend;
  if (control.type !== 'rows' || !('columns' in model)) return choice;
  try {
    const columns = await owner.run(name, async () => {
      const given =
        typeof model.columns === 'function' ? await model.columns(fieldContext(models, field, context)) : model.columns;
      return Promise.all(given.map((column) => columnOf(column, finder, context)));
    });
    return { ...choice, control: { ...control, columns } };
  } catch (error) {
    if (isRefusal(error)) return choice;
    throw error;
  }
}
