import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { AccessFrame } from '../../../components/access/access-frame.tsx';
import { UserList } from '../../../components/access/user-list.tsx';
import { guarded } from '../../guarded.ts';
import { runtime } from '../../runtime.ts';
import { requireActor } from '../../session.ts';

export const metadata: Metadata = { title: 'Users' };

export default async function Users(): Promise<ReactNode> {
  const actor = await requireActor();
  const { shop, access } = runtime();
  const outcome = await guarded(async () => ({
    users: await access.listUsers(shop, actor),
    roles: await access.assignableRoles(shop, actor),
  }));
  return (
    <AccessFrame tab="users" outcome={outcome}>
      {(value) => <UserList {...value} me={actor.name} />}
    </AccessFrame>
  );
}
