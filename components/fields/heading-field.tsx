import type { ReactNode } from 'react';
import type { FieldProps } from './field-props.ts';

/** The heading is the field's label, so it takes the label's id. */
export function HeadingField({ field, input }: FieldProps): ReactNode {
  return (
    <div id={input.id} tabIndex={-1} className="rounded-md">
      {field.label && (
        <h3 id={input['aria-labelledby']} className="font-semibold wrap-anywhere">
          {field.label}
        </h3>
      )}
    </div>
  );
}
