import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { listNamed, ProposalsScreen } from '../../../components/proposals/proposals-screen.tsx';
import { KeepFresh } from '../../../components/ui/keep-fresh.ts';
import { Page } from '../../../components/ui/page.tsx';
import { guarded } from '../../guarded.ts';
import { type QueryProps, queryOf } from '../../page-query.ts';
import { proposalsVersion } from '../../preview.ts';
import { runtime } from '../../runtime.ts';
import { requireActor } from '../../session.ts';

export const metadata: Metadata = { title: 'Proposals' };

export default async function ProposalsPage(props: QueryProps): Promise<ReactNode> {
  const actor = await requireActor();
  const { shop, access, proposals } = runtime();
  const query = await queryOf(props);
  const version = proposalsVersion();
  const only = listNamed(query.list);
  const before = query.before === undefined ? undefined : Number(query.before);
  return (
    <Page>
      <ProposalsScreen
        list={only}
        outcome={await guarded(() => proposals.listProposals(shop, actor, { only, before }))}
        attention={await proposals.attentionOf(shop, actor)}
        isApprover={access.isApprover(actor.rights)}
        canPromote={access.canUse(actor, access.Resource.transfer, 'write')}
        canSetRules={access.isFullAccess(actor.rights)}
      />
      <KeepFresh version={version} route="proposals/version" />
    </Page>
  );
}
