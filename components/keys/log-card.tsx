'use client';

import type { ReactNode } from 'react';
import { logOldKeyReads } from '../../app/actions/keys.ts';
import type { KeyStatus } from '../../lib/rotation/index.ts';
import { Button } from '../ui/button.tsx';
import { Card } from '../ui/card.tsx';
import { Table } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';
import { useQuickChange } from '../ui/use-quick-change.ts';

export function LogCard({ reads, canWrite }: { reads: KeyStatus['oldKeyReads']; canWrite: boolean }): ReactNode {
  const { busy, change } = useQuickChange();
  const turn = (): void => change(() => logOldKeyReads({ on: !reads }), reads ? 'The log is off.' : 'The log is on.');
  return (
    <Card
      flush
      title="Reads under old keys"
      description="A log of what is still decrypted with an old key. It holds no values."
      actions={
        canWrite && (
          <Button busy={busy} onClick={turn}>
            {reads ? 'Stop and discard the log' : 'Start the log'}
          </Button>
        )
      }
    >
      {reads && reads.length > 0 ? (
        <Table label="Reads under old keys">
          <thead>
            <tr>
              <th>What</th>
              <th>Key</th>
              <th>Last read</th>
            </tr>
          </thead>
          <tbody>
            {reads.map(({ place, version, lastAt }) => (
              <tr key={`${lastAt} ${place}`}>
                <td className="min-w-48 wrap-anywhere">{place}</td>
                <td>{version}</td>
                <td className="whitespace-nowrap">
                  <Time value={lastAt} />
                </td>
              </tr>
            ))}
          </tbody>
        </Table>
      ) : (
        <p className="px-4 py-3 text-muted">
          {reads ? 'Nothing has used an old key since the log was started.' : 'The log is off.'}
        </p>
      )}
    </Card>
  );
}
