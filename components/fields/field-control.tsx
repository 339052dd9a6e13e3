'use client';

import type { ReactNode } from 'react';
import { FailureBoundary } from '../ui/failure-boundary.tsx';
import { AsText } from './fallback-field.tsx';
import type { FieldProps } from './field-props.ts';
import { FIELDS } from './registry.ts';
import { StaticText } from './static-text.tsx';

export type { FieldProps };

export function FieldControl(props: FieldProps): ReactNode {
  const { type } = props.field.control;
  const Field = FIELDS[type];
  // These two make up most of a page, and need no wrapper: they have nothing to load, and nothing that could fail.
  if (type === 'text' || type === 'select') return <Field {...props} />;
  const instead =
    type === 'button' || type === 'export' ? (
      <StaticText input={props.input} muted>
        This button failed to load.
      </StaticText>
    ) : (
      <AsText {...props} reason="its own control failed to load or to draw" />
    );
  return (
    <FailureBoundary instead={instead}>
      <Field {...props} />
    </FailureBoundary>
  );
}
