import { Eye, Globe, Layers } from 'lucide-react';
import { usePathname, useSearchParams } from 'next/navigation';
import { type ReactNode, useMemo } from 'react';
import { historyAddress, scopeFilter } from '../history/history-query.ts';
import { useGuardedNavigate } from '../ui/leave-guard.ts';
import { Picker } from '../ui/picker.tsx';
import { inScope, isScopedPath } from './pages.ts';
import { scopeOptions } from './scope-options.ts';
import type { Scopes } from './use-scopes.ts';

const ICONS = { default: Layers, websites: Globe, stores: Eye };

export function ScopeSwitcher({ choices, current, reload }: Scopes): ReactNode {
  const navigate = useGuardedNavigate();
  const options = useMemo(() => scopeOptions(choices), [choices]);
  const Icon = ICONS[current.type];
  // In history, an address that names no scope means all of them, so default has to be named.
  const query = useSearchParams();
  const isHistory = usePathname() === '/history';
  const isEverywhere = isHistory && !['default', 'website', 'store'].some((name) => query.get(name));

  function choose(id: string): void {
    const scope = choices.find((choice) => String(choice.id) === id);
    if (!scope) return;
    const { pathname, search, hash } = location;
    if (isHistory) navigate(historyAddress({ ...Object.fromEntries(query), ...scopeFilter(scope) }));
    else navigate(isScopedPath(pathname) ? inScope(pathname, scope, search) + hash : inScope('/config', scope));
  }

  return (
    <Picker
      aria-label="Scope"
      options={options}
      value={isEverywhere ? null : String(current.id)}
      onChange={choose}
      onOpen={reload}
      className={`max-w-72 ${current.type === 'default' ? 'border-line-strong/45' : 'border-accent/45 bg-accent-soft'}`}
    >
      <Icon className={current.type === 'default' ? 'text-muted' : 'text-accent'} />
      {!isEverywhere && current.website && (
        <span className="truncate text-muted max-sm:hidden">{current.website} / </span>
      )}
      <span className="max-w-[calc(100%-1.5rem)] shrink-0 truncate font-medium">
        {isEverywhere ? 'Everywhere' : current.name}
      </span>
    </Picker>
  );
}
