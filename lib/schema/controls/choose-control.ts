import { shortName } from '../classes/model-key.ts';
import type { Field } from '../declarations.ts';
import type { Models } from '../models.ts';
import type { Control } from '../schema.ts';
import { controlOfFrontend, controlOfType, frontendOf } from './declared-control.ts';
import {
  guessDespiteType,
  guessFromBlock,
  guessFromModels,
  guessFromType,
  hasOptions,
  needsSeveralBoxes,
} from './guess-control.ts';
import { holdsValue, offersEdit } from './holds-value.ts';

export interface Choice {
  readonly control: Control;
  /** A guessed control only warns about a value that does not suit it. */
  readonly guessed: boolean;
}

const certain = (control: Control): Choice => ({ control, guessed: false });
const guessed = (control: Control): Choice => ({ control, guessed: true });

/** The id that the country of a region would have: `country_id` for `region_id`. */
export function countryIdOf({ id }: Field): string {
  return id.replace(/region(_id)?$/, 'country$1');
}

function followsCountry({ layout }: Models, field: Field): boolean {
  const countryId = countryIdOf(field);
  if (countryId === field.id || !field.id.endsWith('_id')) return false;
  return layout.siblings(field).some((other) => other.id === countryId && other.type === 'select');
}

function ofOpenType(models: Models, field: Field, control: Control): Choice {
  const backend = models.registry.find('backends', field.backendModel)?.model;
  if (backend?.rows) return certain({ type: 'rows', columns: null, addLabel: null });
  if (!hasOptions(field) && followsCountry(models, field)) return certain({ type: 'region' });
  const guess = guessFromModels(models, field);
  if (guess) return guessed(guess);
  if (control.type === 'text') return certain(control);
  return guessed(field.frontendModel ? { type: 'fallback', missing: field.frontendModel } : { type: 'text' });
}

/** Some modules type as a button what only draws their comment across the page. */
function isBanner({ label, comment, extra, frontendModel }: Field): boolean {
  return !label && !extra.button_label && comment !== null && /(head(er|ing)?|banner|info)$/i.test(frontendModel ?? '');
}

function ofAnyPath(models: Models, field: Field): Choice {
  if (field.columns && field.type !== 'hidden') return certain({ type: 'rows', columns: null, addLabel: null });
  const frontend = frontendOf(models, field);
  if (frontend) return certain(controlOfFrontend(field, frontend));
  const keepsRows = models.registry.find('backends', field.backendModel)?.model.rows ?? false;
  const ofBlock = guessFromBlock(models, field);
  // A class with a backend model of its own may store its table in any shape.
  if (ofBlock) return { control: ofBlock, guessed: !(keepsRows && ofBlock.type === 'rows') };

  const control = controlOfType(models, field, field.type.toLowerCase());
  if (!control) return guessed(guessFromType(models, field) ?? guessFromModels(models, field) ?? unknownType(field));
  if (control.type === 'text' || (control.type === 'select' && field.type !== 'allowspecific' && !hasOptions(field))) {
    return ofOpenType(models, field, control);
  }
  if (control.type === 'checkbox' && needsSeveralBoxes(field)) return guessed({ type: 'checkboxes' });
  const setting = offersEdit(control) ? undefined : guessDespiteType(models, field);
  if (setting) return guessed(setting);
  if (control.type === 'button' && isBanner(field)) return certain({ type: 'note' });
  if (control.type !== 'select' || !field.frontendModel) return certain(control);
  // Such a block makes several values of a select, which a single choice could not save.
  if (/checkboxes$/i.test(shortName(field.frontendModel))) return guessed({ type: 'checkboxes' });
  return certain(keepsRows ? { type: 'rows', columns: null, addLabel: null } : control);
}

function unknownType(field: Field): Control {
  return hasOptions(field) ? { type: 'select' } : { type: 'fallback', missing: field.type };
}

/** A field on a secret path is drawn as a secret whatever it declares, so that its value cannot reach a page. */
export function chooseControl(models: Models, field: Field): Choice {
  const choice = ofAnyPath(models, field);
  if (!models.secretPaths.has(field.storagePath) || !(holdsValue(choice.control) || choice.guessed)) return choice;
  const multiline = ['textarea', 'editor', 'multiline', 'file', 'rows'].includes(choice.control.type);
  return certain(multiline ? { type: 'secret', multiline } : { type: 'secret' });
}
