import { type ComponentType, createElement, lazy, type ReactNode, Suspense } from 'react';
import type { Control } from '../../lib/schema/index.ts';
import { Skeleton } from '../ui/skeleton.tsx';
import { WhenLive } from '../ui/when-live.tsx';
import { ButtonField } from './button-field.tsx';
import { CheckboxField } from './checkbox-field.tsx';
import { CheckboxesField } from './checkboxes-field.tsx';
import { FallbackField } from './fallback-field.tsx';
import type { FieldProps } from './field-props.ts';
import { HeadingField } from './heading-field.tsx';
import { HiddenField } from './hidden-field.tsx';
import { LabelField } from './label-field.tsx';
import { LinkField } from './link-field.tsx';
import { MultiselectField } from './multiselect-field.tsx';
import { NoteField } from './note-field.tsx';
import { RadiosField } from './radios-field.tsx';
import { RegionField } from './region-field.tsx';
import { SecretField } from './secret-field.tsx';
import { SelectField } from './select-field.tsx';
import { TextField } from './text-field.tsx';
import { TextareaField } from './textarea-field.tsx';

type Field = ComponentType<FieldProps>;

/** The server draws such a control before its script has come, so it stays disabled until then: a text would be lost. */
function onFirstUse(load: () => Promise<Field>): Field {
  const Lazy = lazy(async () => {
    const Loaded = await load();
    return { default: (props: FieldProps): ReactNode => createElement(WhenLive, null, createElement(Loaded, props)) };
  });
  return (props) => createElement(Suspense, { fallback: createElement(Skeleton) }, createElement(Lazy, props));
}

export const FIELDS: Readonly<Record<Control['type'], Field>> = {
  text: TextField,
  textarea: TextareaField,
  select: SelectField,
  multiselect: MultiselectField,
  region: RegionField,
  radios: RadiosField,
  checkbox: CheckboxField,
  checkboxes: CheckboxesField,
  secret: SecretField,
  label: LabelField,
  hidden: HiddenField,
  heading: HeadingField,
  note: NoteField,
  link: LinkField,
  fallback: FallbackField,
  button: ButtonField,
  time: onFirstUse(async () => (await import('./time-field.tsx')).TimeField),
  date: onFirstUse(async () => (await import('./date-field.tsx')).DateField),
  datetime: onFirstUse(async () => (await import('./datetime-field.tsx')).DatetimeField),
  timestamp: onFirstUse(async () => (await import('./timestamp-field.tsx')).TimestampField),
  multiline: onFirstUse(async () => (await import('./multiline-field.tsx')).MultilineField),
  parts: onFirstUse(async () => (await import('./parts-field.tsx')).PartsField),
  color: onFirstUse(async () => (await import('./color-field.tsx')).ColorField),
  editor: onFirstUse(async () => (await import('./editor-field.tsx')).EditorField),
  rows: onFirstUse(async () => (await import('./rows/rows-field.tsx')).RowsField),
  file: onFirstUse(async () => (await import('./uploads/file-field.tsx')).FileField),
  image: onFirstUse(async () => (await import('./uploads/file-field.tsx')).FileField),
  import: onFirstUse(async () => (await import('./uploads/file-field.tsx')).FileField),
  export: onFirstUse(async () => (await import('./uploads/export-field.tsx')).ExportField),
  'plug-in': onFirstUse(async () => (await import('./plug-in-field.tsx')).PlugInField),
};
