import type { ScopeView } from '../../lib/form/index.ts';

function scopeQuery({ type, code }: ScopeView): Record<string, string> {
  return code === null ? {} : { [type === 'websites' ? 'website' : 'store']: code };
}

export function sectionHref(section: string, scope: ScopeView, fieldPath?: string): string {
  const query = new URLSearchParams(scopeQuery(scope)).toString();
  const hash = fieldPath?.split('/').map(encodeURIComponent).join('/');
  return `/config/${encodeURIComponent(section)}${query && `?${query}`}${hash ? `#${hash}` : ''}`;
}

export function historyHref(storagePath: string, scope: ScopeView): string {
  return `/history?${new URLSearchParams({ path: storagePath, ...scopeQuery(scope) })}`;
}
