import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { StoresScreen } from '../../../components/stores/stores-screen.tsx';
import { Notice } from '../../../components/ui/notice.tsx';
import { Page, PageHeader } from '../../../components/ui/page.tsx';
import { guarded } from '../../guarded.ts';
import { runtime } from '../../runtime.ts';
import { requireActor } from '../../session.ts';

export const metadata: Metadata = { title: 'Stores' };

export default async function StoresPage(): Promise<ReactNode> {
  const actor = await requireActor();
  const { shop, config } = runtime();
  const overview = await guarded(() => config.storesOverview(shop, actor));
  if (overview.ok) return <StoresScreen overview={overview.value} />;
  return (
    <Page>
      <PageHeader title="Stores" />
      <Notice tone="danger">{overview.message}</Notice>
    </Page>
  );
}
