import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Page } from '../../../components/ui/page.tsx';
import { RefusedPage } from '../../../components/ui/refused-page.tsx';
import { WidgetsScreen } from '../../../components/widgets/widgets-screen.tsx';
import { guarded } from '../../guarded.ts';
import { type QueryProps, queryOf } from '../../page-query.ts';
import { runtime } from '../../runtime.ts';
import { requireActor } from '../../session.ts';

export const metadata: Metadata = { title: 'Widgets' };

export default async function WidgetsPage(props: QueryProps): Promise<ReactNode> {
  const actor = await requireActor();
  const { shop, widgets } = runtime();
  const list = await guarded(() => widgets.listWidgets(shop, actor));
  if (!list.ok) return <RefusedPage title="Widgets" failure={list} />;

  const { widget: id } = await queryOf(props);
  const opened = id ? await guarded(() => widgets.openWidget(shop, actor, id)) : undefined;
  return (
    <Page>
      <WidgetsScreen widgets={list.value} opened={opened} />
    </Page>
  );
}
