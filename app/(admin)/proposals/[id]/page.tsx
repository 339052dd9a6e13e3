import type { Metadata } from 'next';
import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { ProposalScreen } from '../../../../components/proposals/proposal-screen.tsx';
import { KeepFresh } from '../../../../components/ui/keep-fresh.ts';
import { Page } from '../../../../components/ui/page.tsx';
import { RefusedPage } from '../../../../components/ui/refused-page.tsx';
import { guarded } from '../../../guarded.ts';
import { type QueryProps, queryOf } from '../../../page-query.ts';
import { proposalsVersion } from '../../../preview.ts';
import { runtime } from '../../../runtime.ts';
import { requireActor } from '../../../session.ts';

interface ProposalPageProps extends QueryProps {
  readonly params: Promise<{ id: string }>;
}

const PAGE = 100;

export async function generateMetadata({ params }: ProposalPageProps): Promise<Metadata> {
  return { title: `Proposal ${Number((await params).id) || ''}`.trim() };
}

export default async function ProposalPage(props: ProposalPageProps): Promise<ReactNode> {
  const actor = await requireActor();
  const { shop, checkup, proposals } = runtime();
  const id = Number((await props.params).id);
  const asked = Math.max(1, Math.floor(Number((await queryOf(props)).page)) || 1);
  const version = proposalsVersion();
  const outcome = await guarded(async () => {
    const { changeCount, state } = await proposals.proposalSummary(shop, actor, id);
    const pages = Math.max(1, Math.ceil(changeCount / PAGE));
    const page = Math.min(asked, pages);
    const preview = proposals.OPEN.includes(state) ? await proposals.previewState(shop, actor, id) : undefined;
    return {
      added: preview && (await checkup.addedFindingsView(shop, actor, preview.snapshot)),
      page,
      pages,
      view: await proposals.proposalView(shop, actor, id, { offset: (page - 1) * PAGE, limit: PAGE }),
    };
  });
  if (!outcome.ok)
    return outcome.code === 'not-found' ? notFound() : <RefusedPage title="Proposal" failure={outcome} />;
  return (
    <Page>
      <ProposalScreen {...outcome.value} />
      <KeepFresh version={version} route="proposals/version" />
    </Page>
  );
}
