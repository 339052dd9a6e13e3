'use client';

import { MenuIcon, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Attention } from '../../lib/proposals/index.ts';
import type { MenuTab, ScopeChoice } from '../../lib/views/index.ts';
import { Search } from '../search/search.tsx';
import { IconButton } from '../ui/button.tsx';
import { Logo } from '../ui/logo.tsx';
import { Modal } from '../ui/modal.tsx';
import type { Theme } from '../ui/theme.ts';
import { WhenLive } from '../ui/when-live.tsx';
import { Navigation } from './navigation.tsx';
import { Outlet } from './outlet.tsx';
import type { PageName } from './pages.ts';
import { ScopeSwitcher } from './scope-switcher.tsx';
import { ThemeMenu } from './theme-menu.tsx';
import { useScopes } from './use-scopes.ts';

interface ShellProps {
  readonly user: string;
  /** Says which installation this is. */
  readonly mark: ReactNode;
  readonly titleSuffix: string;
  readonly theme: Theme;
  readonly tabs: readonly MenuTab[];
  readonly pages: readonly PageName[];
  readonly attention: Attention;
  readonly scopes: readonly ScopeChoice[];
  readonly isSingleStore: boolean;
  readonly children: ReactNode;
}

export function Shell({
  user,
  mark,
  titleSuffix,
  theme,
  tabs,
  pages,
  attention,
  scopes: sent,
  isSingleStore,
  children,
}: ShellProps): ReactNode {
  const scopes = useScopes(sent);
  const navigation = <Navigation tabs={tabs} pages={pages} scope={scopes.current} attention={attention} />;
  return (
    <div className="lg:pl-64">
      <SkipLink />
      <header className="sticky top-0 z-30 flex h-bar items-center gap-2 border-b bg-canvas px-4 md:px-8">
        <WhenLive>
          <Drawer>{navigation}</Drawer>
          {mark}
          {!isSingleStore && <ScopeSwitcher {...scopes} />}
          <Search scope={scopes.current} pages={pages} />
          <span className="ml-auto truncate text-xs text-muted max-xl:hidden">{user}</span>
          <span className="-mr-2 max-xl:ml-auto">
            <ThemeMenu initial={theme} />
          </span>
        </WhenLive>
      </header>
      <aside className="fixed inset-y-0 left-0 flex w-64 flex-col border-r max-lg:hidden">
        <div className="flex h-bar shrink-0 items-center px-3.5">
          <Logo />
        </div>
        {navigation}
      </aside>
      <main id="content" tabIndex={-1} className="outline-none">
        <WhenLive>
          <Outlet shell={tabs} titleSuffix={titleSuffix}>
            {children}
          </Outlet>
        </WhenLive>
      </main>
    </div>
  );
}

function SkipLink(): ReactNode {
  return (
    // biome-ignore lint/a11y/useValidAnchor: it is a link; it only keeps the hash, which may name a field.
    <a
      href="#content"
      className="button button-primary fixed top-2 left-2 z-50 not-focus:-translate-y-20"
      onClick={(event) => {
        event.preventDefault();
        document.getElementById('content')?.focus();
      }}
    >
      Skip to content
    </a>
  );
}

/** Holds the navigation on a narrow screen. */
function Drawer({ children }: { children: ReactNode }): ReactNode {
  const [open, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  return (
    <>
      <IconButton label="Open the menu" className="-ml-2 lg:hidden" onClick={() => setOpen(true)}>
        <MenuIcon />
      </IconButton>
      {open && (
        <Modal
          aria-label="Menu"
          lightDismiss
          onClose={close}
          onClickCapture={({ target }) => target instanceof Element && target.closest('a') && setTimeout(close)}
          className="h-dvh max-h-none w-72 flex-col border-r bg-canvas open:flex"
        >
          <div className="flex h-bar shrink-0 items-center justify-between pr-2 pl-3.5">
            <Logo />
            <IconButton label="Close the menu" onClick={close}>
              <X />
            </IconButton>
          </div>
          {children}
        </Modal>
      )}
    </>
  );
}
