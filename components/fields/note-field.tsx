import type { ReactNode } from 'react';
import type { FieldProps } from './field-props.ts';
import { StaticText } from './static-text.tsx';

/** Most notes say it all in their label and comment, which the row draws. */
export function NoteField({ value, input }: FieldProps): ReactNode {
  return <StaticText input={input}>{value}</StaticText>;
}
