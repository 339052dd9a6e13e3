import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { AccessFrame } from '../../../../components/access/access-frame.tsx';
import { TokenList } from '../../../../components/access/token-list.tsx';
import { guarded } from '../../../guarded.ts';
import { runtime } from '../../../runtime.ts';
import { requireActor } from '../../../session.ts';

export const metadata: Metadata = { title: 'API tokens' };

export default async function Tokens(): Promise<ReactNode> {
  const actor = await requireActor();
  const { shop, access } = runtime();
  const outcome = await guarded(async () => ({
    tokens: await access.listTokens(shop, actor),
    roles: await access.assignableRoles(shop, actor),
  }));
  return (
    <AccessFrame tab="tokens" outcome={outcome}>
      {(value) => <TokenList {...value} />}
    </AccessFrame>
  );
}
