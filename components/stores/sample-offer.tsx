import type { ReactNode } from 'react';
import { addSampleStores } from '../../app/actions/stores.ts';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { toast } from '../ui/toast.tsx';
import { useRequest } from '../ui/use-request.ts';

export function SampleOffer(): ReactNode {
  const { busy, send } = useRequest();

  async function add(): Promise<void> {
    const outcome = await send(() => addSampleStores(undefined));
    if (outcome?.ok) toast('Added the sample stores.');
    else if (outcome) toast(outcome.message, 'danger');
  }

  const button = (
    <Button size="sm" busy={busy} onClick={add}>
      Add sample stores
    </Button>
  );
  return (
    <Notice title="Just looking around?" actions={button}>
      Two sample websites with a few store views show how values are inherited. You can delete them later.
    </Notice>
  );
}
