import { splitList, validate } from '../../rules/index.ts';
import { holdsList } from '../controls/holds-value.ts';
import type { Field } from '../declarations.ts';
import { valuesOf } from '../options/to-options.ts';
import { readDefaultPlaces } from '../reader/default-places.ts';
import { didYouMean } from '../reader/did-you-mean.ts';
import type { Linting, Warning } from './linting.ts';

type Fault = Omit<Warning, 'place'>;

const CHOICES = new Set(['select', 'radios', 'multiselect', 'checkboxes']);

export async function checkDefaults(linting: Linting): Promise<Warning[]> {
  const { schema } = linting;
  const { default: values, websites, stores } = schema.declared.defaults;
  const places = await readDefaultPlaces(schema.declared);
  const warnings: Warning[] = [];
  for (const [code, defaults] of [['', values] as const, ...Object.entries(websites), ...Object.entries(stores)]) {
    for (const [path, value] of Object.entries(defaults)) {
      const [field] = schema.fieldsAt(path);
      // An empty default is no default, a placeholder is not yet the value, and a finding must not show a secret.
      if (!field || !value?.trim() || value.includes('{{') || schema.secretPaths.has(path)) continue;
      const fault = ruleFault(field, value) ?? (await optionFault(field, value, linting));
      if (fault) warnings.push({ ...fault, place: places.get(`${code}:${path}`) ?? field.place });
    }
  }
  return warnings;
}

function ruleFault(field: Field, value: string): Fault | undefined {
  const failure = validate([...field.validate, ...field.frontendClasses], value);
  if (!failure) return undefined;
  return {
    rule: 'invalid-default',
    message: `The default ${quoted(value)} of ${field.storagePath} fails the rule ${failure.rule}.`,
    fix: failure.message,
  };
}

async function optionFault(field: Field, value: string, { schema, context }: Linting): Promise<Fault | undefined> {
  const control = schema.control(field);
  const list = CHOICES.has(control.type) ? await schema.options(field, context) : null;
  if (!list || list.origin === 'fallback' || list.options.length === 0) return undefined;
  const offered = valuesOf(list.options);
  const chosen = holdsList(control) ? splitList(value) : [value];
  const stray = chosen.find((item) => !offered.includes(item));
  if (stray === undefined) return undefined;
  const some = `${offered.slice(0, 8).map(quoted).join(', ')}${offered.length > 8 ? ' …' : '.'}`;
  return {
    rule: 'default-not-an-option',
    message: `The default ${quoted(stray)} of ${field.storagePath} is not among its options.`,
    fix: offered.includes(stray.trim())
      ? 'Remove the white space around it.'
      : didYouMean(stray, offered, `Use one of ${some}`),
  };
}

function quoted(value: string): string {
  return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
}
