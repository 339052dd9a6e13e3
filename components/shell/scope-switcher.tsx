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
const EVERYWHERE = { value: 'all', label: 'Everywhere' };

export function ScopeSwitcher({ choices, current, reload }: Scopes): ReactNode {
  const navigate = useGuardedNavigate();
  const Icon = ICONS[current.type];
  // In history, an address that names no scope means all of them, so default has to be named.
  const query = useSearchParams();
  const isHistory = usePathname() === '/history';
  const isEverywhere = isHistory && !['default', 'website', 'store'].some((name) => query.get(name));
  // History alone can name a scope that has been deleted.
  const named = isHistory ? query.get('store') || query.get('website') : null;
  const name = named && named.toLowerCase() !== current.code?.toLowerCase() ? named : current.name;
  const options = useMemo(() => [...(isHistory ? [EVERYWHERE] : []), ...scopeOptions(choices)], [choices, isHistory]);

  function choose(id: string): void {
    const scope = choices.find((choice) => String(choice.id) === id);
    const { pathname, search, hash } = location;
    if (isHistory) navigate(historyAddress({ ...Object.fromEntries(query), ...scopeFilter(scope) }));
    else if (scope)
      navigate(isScopedPath(pathname) ? inScope(pathname, scope, search) + hash : inScope('/config', scope));
  }

  return (
    <Picker
      aria-label="Scope"
      options={options}
      value={isEverywhere ? EVERYWHERE.value : String(current.id)}
      onChange={choose}
      onOpen={reload}
      className={`max-w-72 ${current.type === 'default' ? 'border-line-strong/45' : 'border-accent/45 bg-accent-soft'}`}
    >
      <Icon className={current.type === 'default' ? 'text-muted' : 'text-accent'} />
      {!isEverywhere && current.website && (
        <span className="truncate text-muted max-sm:hidden">{current.website} / </span>
      )}
      <span className="max-w-[calc(100%-1.5rem)] shrink-0 truncate font-medium">
        {isEverywhere ? EVERYWHERE.label : name}
      </span>
    </Picker>
  );
}
