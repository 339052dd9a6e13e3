import type { Field } from '../declarations.ts';
import type { Models } from '../models.ts';
import type { Entry } from '../plugins/registry.ts';
import type { Control } from '../schema.ts';
import { uploadRules } from './upload-rules.ts';

const PLAIN_TYPES: ReadonlyMap<string, Control> = new Map<string, Control>([
  ...(
    ['text', 'textarea', 'editor', 'multiline', 'time', 'date', 'datetime', 'select', 'multiselect', 'radios'] as const
  ).map((type) => [type, { type }] as const),
  ...(['checkboxes', 'checkbox', 'label', 'hidden', 'heading', 'note', 'link', 'export'] as const).map(
    (type) => [type, { type }] as const,
  ),
  ['allowspecific', { type: 'select' }],
  ['editablemultiselect', { type: 'multiselect' }],
  ['radio', { type: 'radios' }],
  ['info', { type: 'note' }],
  ['obscure', { type: 'secret' }],
  ['password', { type: 'secret' }],
]);

/** The plug-in's entry for a field's frontend model or own type; a button may also go by its `button_url`. */
export function frontendOf({ registry }: Models, field: Field): Entry<'frontends'> | undefined {
  return (
    registry.find('frontends', field.frontendModel) ??
    registry.find('frontends', field.type) ??
    registry.find('frontends', field.extra.button_url)
  );
}

function buttonOf(field: Field, hasAction: boolean, label?: string): Control {
  return { type: 'button', label: field.extra.button_label?.trim() || label || null, hasAction };
}

export function controlOfFrontend(field: Field, { name, model, owner }: Entry<'frontends'>): Control {
  if ('control' in model) return model.control;
  if ('action' in model) return buttonOf(field, true, model.label);
  if ('columns' in model) {
    const { addLabel = null, pairs } = model;
    return { type: 'rows', columns: null, addLabel, ...(pairs && { pairs }) };
  }
  if (!owner.browser) return { type: 'fallback', missing: name };
  return { type: 'plug-in', url: `/plugins/${owner.browser.name}`, exportName: model.component };
}

/** Undefined for a word that is no type of either Magento. */
export function controlOfType({ registry, declared }: Models, field: Field, word: string): Control | undefined {
  const type = word === 'imagefile' ? 'image' : word;
  if (type === 'file' || type === 'image' || type === 'import') {
    const upload = uploadRules(field, type, registry.find('backends', field.backendModel)?.model.upload);
    // A picture is there to be shown, whatever its path is marked as.
    const isPrivate = type === 'file' && declared.sensitivePaths.includes(field.storagePath);
    return { type, upload: isPrivate ? { ...upload, isPrivate } : upload };
  }
  if (type === 'color') return { type, withHash: !/^(0|false|off)$/i.test(field.extra.with_hash?.trim() ?? '') };
  if (type === 'button' || type === 'submit' || type === 'reset') return buttonOf(field, false);
  return PLAIN_TYPES.get(type);
}
