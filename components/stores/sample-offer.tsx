import type { ReactNode } from 'react';
import { addSampleStores } from '../../app/actions/stores.ts';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { useQuickChange } from '../ui/use-quick-change.ts';

export function SampleOffer(): ReactNode {
  const { busy, change } = useQuickChange();
  const button = (
    <Button size="sm" busy={busy} onClick={() => change(() => addSampleStores(undefined), 'Added the sample stores.')}>
      Add sample stores
    </Button>
  );
  return (
    <Notice title="Just looking around?" actions={button}>
      Two sample websites with a few store views show how values are inherited. You can delete them later.
    </Notice>
  );
}
