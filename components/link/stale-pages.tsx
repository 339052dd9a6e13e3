import { RefreshCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { refreshPages } from '../../app/actions/link.ts';
import type { LinkStatus } from '../../lib/link/index.ts';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { toast } from '../ui/toast.tsx';
import { useRequest } from '../ui/use-request.ts';

export function RefreshButton({
  isRefreshing,
  label = 'Refresh pages',
}: {
  isRefreshing: boolean;
  label?: string;
}): ReactNode {
  const request = useRequest();
  const busy = isRefreshing || request.busy;
  async function refresh(): Promise<void> {
    const outcome = await request.send(() => refreshPages({}));
    if (outcome?.ok === false) toast(outcome.message, 'danger');
  }
  return (
    <Button size="sm" busy={busy} onClick={refresh}>
      {!busy && <RefreshCw />}
      {label}
    </Button>
  );
}

type StalePagesProps = Pick<LinkStatus, 'isRefreshing' | 'cleaningFault'> & { readonly canRefresh: boolean };

export function StalePages({ isRefreshing, cleaningFault, canRefresh }: StalePagesProps): ReactNode {
  return (
    <Notice title="Cached pages are stale" actions={canRefresh && <RefreshButton isRefreshing={isRefreshing} />}>
      <p>Until they are refreshed, shoppers get pages from before the latest changes.</p>
      {isRefreshing && cleaningFault && <p className="text-danger">{cleaningFault} It will be tried again.</p>}
    </Notice>
  );
}
