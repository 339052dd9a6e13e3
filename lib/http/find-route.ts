import { Refusal } from '../refusal/index.ts';
import { BadRequest } from './problem.ts';
import type { Route } from './route.ts';

const PATH = '{path}';
const ID = '{id}';

/** The text that stands for `{path}` or `{id}`, empty for a route without one; undefined when the route is another. */
function match({ url }: Route, pathname: string): string | undefined {
  if (url.includes(ID)) {
    const id = pathname.slice(url.indexOf(ID)).split('/', 1)[0] ?? '';
    const own = url.replace(ID, () => id);
    return id !== '' && (pathname === own || pathname === `${own}/`) ? id : undefined;
  }
  if (!url.endsWith(PATH)) return pathname === url || pathname === `${url}/` ? '' : undefined;
  const stem = url.slice(0, -PATH.length);
  return pathname.length > stem.length && pathname.startsWith(stem) ? pathname.slice(stem.length) : undefined;
}

export function findRoute(routes: readonly Route[], method: string, pathname: string): { route: Route; rest: string } {
  const matches = routes.flatMap((route) => {
    const rest = match(route, pathname);
    return rest === undefined ? [] : [{ route, rest }];
  });
  if (matches.length === 0) throw new Refusal('not-found', 'There is no such route. /api/v1/openapi.json lists them.');
  const found = matches.find(({ route }) => route.method === (method === 'HEAD' ? 'GET' : method));
  if (found) return found;
  const allow = matches.map(({ route }) => route.method).join(', ');
  throw new BadRequest(`This route takes ${allow}, not ${method}.`, 405, { allow });
}
