const HERE = 'http://storescope.invalid';
const MAX_LENGTH = 2000;

/** Where to go after signing in: the wanted page when it is one of ours, else the start page. */
export function returnPath(wanted: unknown): string {
  if (typeof wanted !== 'string' || wanted.length > MAX_LENGTH || !URL.canParse(wanted, HERE)) return '/';
  const url = new URL(wanted, HERE);
  // `/.//host` is ours as written, but its path alone names another host.
  if (url.origin !== HERE || !/^\/(?!\/|login\b)/.test(url.pathname)) return '/';
  // Next adds this to the requests of a navigation within the app.
  if (url.searchParams.has('_rsc')) url.searchParams.delete('_rsc');
  return url.pathname + url.search + url.hash;
}

export function loginPath(wanted: unknown, more: Record<string, string> = {}): string {
  const next = returnPath(wanted);
  const query = new URLSearchParams({ ...(next !== '/' && { next }), ...more });
  return query.size === 0 ? '/login' : `/login?${query}`;
}
