import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ChangedScreen } from '../../../components/changed/changed-screen.tsx';
import { listNamed } from '../../../components/changed/lists.ts';
import { Notice } from '../../../components/ui/notice.tsx';
import { Page, PageHeader } from '../../../components/ui/page.tsx';
import { guarded } from '../../guarded.ts';
import { type QueryProps, queryOf, scopeOfQuery } from '../../page-query.ts';
import { runtime } from '../../runtime.ts';
import { requireActor } from '../../session.ts';

export const metadata: Metadata = { title: 'Changed settings' };

export default async function ChangedPage(props: QueryProps): Promise<ReactNode> {
  const actor = await requireActor();
  const { shop, form } = runtime();
  const query = await queryOf(props);
  const [list, filter] = [listNamed(query.list), query.q ?? ''];

  const outcome = await guarded(async () => {
    const scope = scopeOfQuery(actor, query);
    const changed = await form.listChanged(shop, actor, { scope, list, filter, page: Number(query.page) });
    return { scope: shop.snapshot.stores.describe(scope), changed };
  });

  return (
    <Page>
      {outcome.ok ? (
        <ChangedScreen {...outcome.value} list={list} filter={filter} />
      ) : (
        <>
          <PageHeader title="Changed settings" />
          <Notice tone="danger">{outcome.message}</Notice>
        </>
      )}
    </Page>
  );
}
