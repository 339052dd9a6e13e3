import { headers } from 'next/headers';
import type { ReactNode } from 'react';
import type { PageName } from '../../components/shell/pages.ts';
import { Shell } from '../../components/shell/shell.tsx';
import { InstallationMark } from '../../components/ui/installation-mark.tsx';
import type { Actor } from '../../lib/access/index.ts';
import type { ScopeChoice } from '../../lib/views/index.ts';
import { installation, titleSuffix } from '../installation.ts';
import { runtime } from '../runtime.ts';
import { requireActor } from '../session.ts';
import { chosenTheme } from '../theme.ts';

/** A longer list is left for the switcher to fetch when it is opened. */
const MOST_SCOPES_SENT = 50;

function pagesOpenTo(actor: Actor): PageName[] {
  const { canUse, canUseEverywhere, concernsWholeShop, Resource } = runtime().access;
  const guarded = Object.keys(Resource) as (keyof typeof Resource)[];
  const open = guarded
    .filter((name) => canUse(actor, Resource[name], 'read'))
    .filter((name) => actor.rights.scopes === null || !concernsWholeShop(Resource[name]));
  return [
    '',
    'checkup',
    'compare',
    'changed',
    'history',
    'account',
    ...open,
    ...(canUseEverywhere(actor, null, 'read') ? (['webhooks'] as const) : []),
    ...(runtime().shop.snapshot.link ? (['link'] as const) : []),
  ];
}

async function scopesToSend(actor: Actor): Promise<ScopeChoice[]> {
  const { shop, views } = runtime();
  const all = views.scopeChoices(shop, actor);
  if (all.length <= MOST_SCOPES_SENT) return all;
  const query = new URLSearchParams((await headers()).get('x-storescope-url')?.split('?')[1]);
  const code = query.get('store') ?? query.get('website');
  return all.filter((scope, index) => index === 0 || scope.code === code);
}

export default async function AdminLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const actor = await requireActor();
  const { shop, views, proposals, transfer } = runtime();
  const attention = await proposals.attentionOf(shop, actor);
  const hasProposals = attention.isInUse || transfer.remoteNames(shop.deployment.environment).length > 0;
  return (
    <Shell
      user={actor.name}
      mark={<InstallationMark installation={installation()} />}
      titleSuffix={titleSuffix()}
      theme={await chosenTheme()}
      tabs={await views.menu(shop, actor)}
      pages={hasProposals ? [...pagesOpenTo(actor), 'proposals'] : pagesOpenTo(actor)}
      attention={attention}
      scopes={await scopesToSend(actor)}
      isSingleStore={views.seesSingleStore(shop.snapshot, actor)}
    >
      {children}
    </Shell>
  );
}
