import { ChevronRight, LogOut, type LucideIcon, Wrench } from 'lucide-react';
import { usePathname } from 'next/navigation';
import { memo, type ReactNode, useEffect, useRef } from 'react';
import { signOut } from '../../app/actions/session.ts';
import type { Attention } from '../../lib/proposals/index.ts';
import { permHas, typeOf } from '../../lib/scope/index.ts';
import type { MenuTab, ScopeView } from '../../lib/views/index.ts';
import { Badge } from '../ui/badge.tsx';
import { confirmLeave } from '../ui/leave-guard.ts';
import { EagerLink, Link } from '../ui/link.tsx';
import { inScope, type PageName, pageHref, pageLinks } from './pages.ts';

interface ItemProps {
  readonly href: string;
  readonly label: string;
  readonly isCurrent: boolean;
}

const PageItem = memo(function PageItem({
  href,
  label,
  Icon,
  isCurrent,
  attention,
}: ItemProps & { Icon: LucideIcon; attention?: Attention | undefined }): ReactNode {
  return (
    <li>
      <Link
        href={href}
        aria-current={isCurrent ? 'page' : undefined}
        className={attention ? 'nav-item flex-wrap gap-y-1' : 'nav-item'}
      >
        <Icon />
        {label}
        {attention && attention.troubled > 0 && <Badge tone="danger">{attention.troubled} in trouble</Badge>}
        {attention && attention.waiting > 0 && <Badge tone="warning">{attention.waiting} for you</Badge>}
      </Link>
    </li>
  );
});

const SectionItem = memo(function SectionItem({ href, label, isCurrent }: ItemProps): ReactNode {
  return (
    <li>
      <EagerLink href={href} aria-current={isCurrent ? 'page' : undefined} className="nav-item pl-8">
        {label}
      </EagerLink>
    </li>
  );
});

const pathOf = (section: string): string => `/config/${encodeURIComponent(section)}`;

interface TabItemProps {
  readonly tab: MenuTab;
  readonly scope: ScopeView;
  /** The section on view, if it is one of this tab's. */
  readonly current: string | undefined;
}

/** Memoised like its links, so that a move between two of 150 sections draws two of them. */
const TabItem = memo(function TabItem({ tab, scope, current }: TabItemProps): ReactNode {
  const sections = tab.sections.filter(({ shownAt }) => permHas(shownAt, typeOf(scope.id)));
  if (sections.length === 0) return null;
  return (
    <details open className="group mt-2">
      <summary className="nav-item text-xs font-semibold text-muted">
        <ChevronRight className="p-px group-open:rotate-90" />
        {tab.label}
      </summary>
      <ul>
        {sections.map(({ id, label }) => (
          <SectionItem key={id} href={inScope(pathOf(id), scope)} label={label} isCurrent={id === current} />
        ))}
      </ul>
    </details>
  );
});

interface NavigationProps {
  readonly tabs: readonly MenuTab[];
  readonly pages: readonly PageName[];
  readonly scope: ScopeView;
  readonly attention: Attention;
}

export function Navigation({ tabs, pages, scope, attention }: NavigationProps): ReactNode {
  const pathname = usePathname();
  const list = useRef<HTMLDivElement>(null);
  const isAt = (path: string): boolean => pathname === path || pathname.startsWith(`${path}/`);

  // biome-ignore lint/correctness/useExhaustiveDependencies: the current link moves with the path.
  useEffect(() => {
    const [box, link] = [list.current, list.current?.querySelector<HTMLElement>('[aria-current]')];
    if (!box || !link) return;
    link.closest('details')?.toggleAttribute('open', true);
    // Not `scrollIntoView`, which would also move the place where the Tab key starts.
    const top = link.offsetTop - box.scrollTop;
    if (top < 0 || top > box.clientHeight - link.offsetHeight) box.scrollTop += top - box.clientHeight / 2;
  }, [pathname]);

  const links = pageLinks(pages);
  const isInFold = links.some(({ name, place }) => !place && isAt(`/${name}`));
  const linksTo = (wanted?: 'top' | 'foot'): ReactNode =>
    links
      .filter(({ place }) => place === wanted)
      .map((page) => (
        <PageItem
          key={page.name}
          href={pageHref(page, scope)}
          label={page.label}
          Icon={page.Icon}
          attention={page.name === 'proposals' ? attention : undefined}
          isCurrent={isAt(`/${page.name}`)}
        />
      ));

  return (
    <nav aria-label="Main" className="flex min-h-0 flex-1 flex-col overflow-y-auto">
      <ul className="px-2 pb-2">{linksTo('top')}</ul>
      <div ref={list} className="relative min-h-40 flex-1 overflow-y-auto border-y px-2 pb-3 [scrollbar-width:thin]">
        {tabs.map((tab) => (
          <TabItem
            key={tab.id}
            {...{ tab, scope }}
            current={tab.sections.find(({ id }) => pathname === pathOf(id))?.id}
          />
        ))}
      </div>
      <details open={isInFold} className="group px-2 pt-2 text-xs">
        <summary className="nav-item">
          <Wrench />
          Administration
          <ChevronRight className="ml-auto p-px group-open:rotate-90" />
        </summary>
        <ul className="mb-1 grid grid-cols-[auto_auto] border-b pb-1">{linksTo()}</ul>
      </details>
      <ul className="grid grid-cols-2 px-2 pb-2 text-xs">
        {linksTo('foot')}
        <li>
          <form action={signOut} onSubmit={(event) => confirmLeave() || event.preventDefault()}>
            <button type="submit" className="nav-item w-full">
              <LogOut />
              Sign out
            </button>
          </form>
        </li>
      </ul>
    </nav>
  );
}
