import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { StoresScreen } from '../../../components/stores/stores-screen.tsx';
import { KeepFresh } from '../../../components/ui/keep-fresh.ts';
import { Page } from '../../../components/ui/page.tsx';
import { RefusedPage } from '../../../components/ui/refused-page.tsx';
import { guarded } from '../../guarded.ts';
import { runtime } from '../../runtime.ts';
import { requireActor } from '../../session.ts';

export const metadata: Metadata = { title: 'Stores' };

export default async function StoresPage(): Promise<ReactNode> {
  const actor = await requireActor();
  const { shop, config } = runtime();
  const { version } = shop.snapshot;
  const overview = await guarded(() => config.storesOverview(shop, actor));
  if (!overview.ok) return <RefusedPage title="Stores" failure={overview} />;
  return (
    <Page>
      <StoresScreen overview={overview.value} />
      <KeepFresh version={version} />
    </Page>
  );
}
