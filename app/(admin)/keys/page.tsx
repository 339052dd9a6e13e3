import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { KeysScreen } from '../../../components/keys/keys-screen.tsx';
import { KeepFresh } from '../../../components/ui/keep-fresh.ts';
import { Page, PageHeader } from '../../../components/ui/page.tsx';
import { RefusedPage } from '../../../components/ui/refused-page.tsx';
import { guarded } from '../../guarded.ts';
import { runtime } from '../../runtime.ts';
import { requireActor } from '../../session.ts';

export const metadata: Metadata = { title: 'Encryption keys' };

export default async function KeysPage(): Promise<ReactNode> {
  const actor = await requireActor();
  const { shop, access, rotation } = runtime();
  const { version } = shop.snapshot;
  const status = await guarded(() => rotation.keyStatus(shop, actor));
  if (!status.ok) return <RefusedPage title="Encryption keys" failure={status} />;
  return (
    <Page>
      <PageHeader
        title="Encryption keys"
        description="The newest key encrypts secrets and signs sessions and API tokens. Older keys only decrypt."
      />
      <KeysScreen
        status={status.value}
        canWrite={access.canUse(actor, access.Resource.keys, 'write')}
        canChooseKey={access.canUse(actor, null, 'write')}
        magento={rotation.lockedMagento(shop)}
      />
      <KeepFresh version={version} />
    </Page>
  );
}
