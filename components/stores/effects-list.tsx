import type { ReactNode } from 'react';
import type { SomeChanges } from '../../lib/form/index.ts';
import { ChangeList } from '../history/change-list.tsx';

export function EffectsList({ label, effects: { count, listed } }: { label: string; effects: SomeChanges }): ReactNode {
  const rest = count - listed.length;
  return (
    <>
      {listed.length > 0 && (
        <section aria-label={label} className="rounded-lg border">
          <ChangeList changes={listed} absent="no value" />
        </section>
      )}
      {rest > 0 && (
        <p className="text-muted">
          {rest.toLocaleString('en')} not listed: the list is cut short, and leaves out what your role cannot read.
        </p>
      )}
    </>
  );
}
