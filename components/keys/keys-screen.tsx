import type { ReactNode } from 'react';
import type { KeyStatus } from '../../lib/rotation/index.ts';
import { Card } from '../ui/card.tsx';
import { CopyButton } from '../ui/copy-button.tsx';
import { ColumnCard } from './column-card.tsx';
import { KeyTable } from './key-table.tsx';
import { LogCard } from './log-card.tsx';
import { PlaceList } from './place-list.tsx';
import { RotationSteps } from './rotation-steps.tsx';

interface KeysScreenProps {
  readonly status: KeyStatus;
  readonly canWrite: boolean;
  readonly canChooseKey: boolean;
  /** The folder of the Magento whose env.php is a locked file. */
  readonly magento: string | undefined;
}

export function KeysScreen({ status, canWrite, canChooseKey, magento }: KeysScreenProps): ReactNode {
  const { ring, keys, byHand, unreadable, oldKeyReads } = status;
  const keptIn = <code className="text-xs wrap-anywhere">{ring.place}</code>;
  return (
    <>
      <Card
        flush
        title="Key ring"
        description={<>Kept in {keptIn}. Without a copy of it, no backup’s secrets can be read.</>}
      >
        <KeyTable keys={keys} />
      </Card>
      {unreadable.count > 0 && (
        <Card
          title="Cannot be decrypted"
          description="The key that encrypted these is missing from the ring, or another stands in its place. They are left as they are: put that key back, or set them again."
        >
          <PlaceList listing={unreadable} label="Values that cannot be decrypted" />
        </Card>
      )}
      <RotationSteps status={status} canWrite={canWrite} canChooseKey={canChooseKey} />
      {byHand.length > 0 && (
        <Card
          flush
          title="To set yourself"
          description="These cannot be changed from here. Give each its new ciphertext, and restart after changing a variable."
        >
          <ul className="divide-y">
            {byHand.map(({ place, value }) => (
              <li key={place} className="flex items-center gap-3 px-4 py-2.5">
                <div className="min-w-0 flex-1">
                  <p className="font-medium wrap-anywhere">{place}</p>
                  <code className="line-clamp-3 text-xs break-all text-muted">{value}</code>
                </div>
                <CopyButton text={value} label={`Copy the new value of ${place}`} />
              </li>
            ))}
          </ul>
        </Card>
      )}
      {magento && canWrite && <ColumnCard root={magento} />}
      <LogCard reads={oldKeyReads} canWrite={canWrite} />
    </>
  );
}
