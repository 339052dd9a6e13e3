import type { Metadata } from 'next';
import { cookies } from 'next/headers';
import { notFound, redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { sectionHref } from '../../../../components/config/addresses.ts';
import { DetourNotice, Unavailable } from '../../../../components/config/detour-notice.tsx';
import { OPEN_GROUPS_COOKIE, OpenGroups } from '../../../../components/config/model/open-groups.ts';
import { RoutedSection } from '../../../../components/config/section-screen.tsx';
import type { SentPage } from '../../../../components/config/sent-page.ts';
import { MissingSection } from '../../../../components/modules/missing-section.tsx';
import { guarded } from '../../../guarded.ts';
import { type QueryProps, queryOf } from '../../../page-query.ts';
import { shopOnView } from '../../../preview.ts';
import { runtime } from '../../../runtime.ts';
import { currentActor, requireActor } from '../../../session.ts';

interface SectionPageProps extends QueryProps {
  readonly params: Promise<{ section: string }>;
}

export async function generateMetadata({ params }: SectionPageProps): Promise<Metadata> {
  const { shop, views } = runtime();
  const id = decodeURIComponent((await params).section);
  const actor = await currentActor();
  const tabs = actor ? await views.menu(shop, actor) : [];
  const section = tabs.flatMap(({ sections }) => sections).find((each) => each.id === id);
  return { title: section?.label ?? 'Settings' };
}

export default async function SectionPage(props: SectionPageProps): Promise<ReactNode> {
  const actor = await requireActor();
  const { config, proposals } = runtime();
  const onView = await shopOnView(actor);
  const { shop } = onView;
  const section = decodeURIComponent((await props.params).section);
  const { website, store } = await queryOf(props);

  const scope = await guarded(() => shop.snapshot.stores.scopeOf({ website, store }));
  if (!scope.ok) return <Unavailable message={scope.message} href={`/config/${encodeURIComponent(section)}`} />;

  const groupsCookie = (await cookies()).get(OPEN_GROUPS_COOKIE)?.value ?? '';
  const groups = new OpenGroups(groupsCookie);
  const page = await guarded(() =>
    proposals.sectionPage(onView, actor, {
      section,
      scope: scope.value,
      isOpen: ({ path, startsOpen }) => groups.isOpen(path, startsOpen),
    }),
  );
  if (!page.ok) {
    if (page.code !== 'not-found') return <Unavailable message={page.message} href="/config" />;
    const broken = config.brokenModules(shop, actor);
    return broken ? <MissingSection section={section} broken={broken} /> : notFound();
  }

  if ('detour' in page.value) {
    const { detour } = page.value;
    // An address that names no scope means the admin's widest one.
    const isImplied = detour.reason === 'single-store' || (detour.reason === 'out-of-reach' && !website && !store);
    if (detour.scope && isImplied) redirect(sectionHref(section, detour.scope));
    return <DetourNotice section={section} detour={detour} from={shop.snapshot.stores.describe(scope.value)} />;
  }
  const json = JSON.stringify({ ...page.value, groupsCookie } satisfies SentPage);
  return <RoutedSection json={json} href={sectionHref(section, page.value.view.scope)} />;
}
