import type { ReactNode } from 'react';
import type { Effects, ValueEffect } from '../../lib/config/index.ts';
import { Table } from '../ui/table.tsx';
import { ValueText } from '../ui/value-text.tsx';

function ValueCell({ value }: { value: ValueEffect['before'] }): ReactNode {
  return (
    <td className="min-w-24 wrap-anywhere">
      <ValueText value={value} />
    </td>
  );
}

interface EffectsTableProps {
  readonly label: string;
  readonly effects: Effects;
  readonly withAfter?: boolean;
}

export function EffectsTable({ label, effects: { count, listed }, withAfter }: EffectsTableProps): ReactNode {
  const rest = count - listed.length;
  return (
    <>
      {listed.length > 0 && (
        <div className="overflow-clip rounded-lg border">
          <Table label={label}>
            <thead>
              <tr>
                <th>Scope</th>
                <th>Setting</th>
                <th>{withAfter ? 'Now' : 'Value'}</th>
                {withAfter && <th>Afterwards</th>}
              </tr>
            </thead>
            <tbody>
              {listed.map(({ scope, path, before, after }) => (
                <tr key={`${scope.id} ${path}`} className="align-top">
                  <td>{scope.name}</td>
                  <td className="min-w-36 wrap-anywhere">
                    <code>{path}</code>
                  </td>
                  <ValueCell value={before} />
                  {withAfter && <ValueCell value={after} />}
                </tr>
              ))}
            </tbody>
          </Table>
        </div>
      )}
      {rest > 0 && (
        <p className="text-muted">
          {rest.toLocaleString('en')} not listed: the list is cut short, and leaves out what your role cannot read.
        </p>
      )}
    </>
  );
}
