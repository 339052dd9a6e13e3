import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { CheckupScreen } from '../../../components/checkup/checkup-screen.tsx';
import { KeepFresh } from '../../../components/ui/keep-fresh.ts';
import { Page } from '../../../components/ui/page.tsx';
import { RefusedPage } from '../../../components/ui/refused-page.tsx';
import { guarded } from '../../guarded.ts';
import { type QueryProps, queryOf } from '../../page-query.ts';
import { runtime } from '../../runtime.ts';
import { requireActor } from '../../session.ts';

export const metadata: Metadata = { title: 'Checkup' };

export default async function CheckupPage(props: QueryProps): Promise<ReactNode> {
  const actor = await requireActor();
  const { shop, checkup } = runtime();
  const { version } = shop.snapshot;
  const { view, rule, page } = await queryOf(props);
  const query = { accepted: view === 'accepted', rule, page: Number(page) };

  const outcome = await guarded(() => checkup.checkupView(shop, actor, query));
  if (!outcome.ok) return <RefusedPage title="Checkup" failure={outcome} />;
  return (
    <Page>
      <CheckupScreen query={query} view={outcome.value} />
      <KeepFresh version={version} />
    </Page>
  );
}
