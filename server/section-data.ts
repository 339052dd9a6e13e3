import type { IncomingMessage, ServerResponse } from 'node:http';
import { OPEN_GROUPS_COOKIE, OpenGroups } from '../components/config/model/open-groups.ts';
import type { SentPage } from '../components/config/sent-page.ts';
import { actorOfSession, SESSION_COOKIE } from '../lib/access/index.ts';
import type { Shop } from '../lib/config/index.ts';
import type { Layout } from '../lib/form/index.ts';
import { acceptsGzip, gzippedAfter, type Opening, openingOf, problemReply } from '../lib/http/index.ts';
import { PREVIEW_COOKIE, sectionPage, shopOnView } from '../lib/proposals/index.ts';
import { Refusal } from '../lib/refusal/index.ts';

export const SECTION_DATA = '/data/section?';

/** None of the cookies that are read here holds a character that is escaped. */
function cookiesOf({ headers: { cookie = '' } }: IncomingMessage): Map<string, string> {
  return new Map([...cookie.matchAll(/([^\s;=]+)=([^;]*)/g)].map(([, name = '', value = '']) => [name, value]));
}

async function pageFor(shop: Shop, buildId: string | undefined, request: IncomingMessage): Promise<SentPage> {
  const query = new URLSearchParams(request.url?.slice(SECTION_DATA.length));
  if (buildId !== undefined && (query.get('build') ?? buildId) !== buildId)
    throw new Refusal('clash', 'The tab is of another build.');
  const cookies = cookiesOf(request);
  const session = cookies.get(SESSION_COOKIE);
  const actor = session && (await actorOfSession(shop, session));
  if (!actor) throw new Refusal('unauthenticated', 'There is no session.');

  const onView = await shopOnView(shop, actor, cookies.get(PREVIEW_COOKIE));
  const named = (name: string): string | undefined => query.get(name) || undefined;
  const groupsCookie = cookies.get(OPEN_GROUPS_COOKIE) ?? '';
  const groups = new OpenGroups(groupsCookie);
  const page = await sectionPage(onView, actor, {
    section: named('section') ?? '',
    scope: onView.shop.snapshot.stores.scopeOf({ website: named('website'), store: named('store') }),
    isOpen: ({ path, startsOpen }) => groups.isOpen(path, startsOpen),
  });
  if ('view' in page) return { ...page, groupsCookie };
  throw new Refusal(page.detour.reason === 'out-of-reach' ? 'forbidden' : 'not-found', 'This scope has no such page.');
}

/** A layout is most of a long page, and the same object for as long as it holds. */
const openings = new WeakMap<Layout, Opening>();

async function compressed({ view: { layout, ...view }, ...page }: SentPage): Promise<Buffer> {
  const opening =
    openings.get(layout) ?? (await openingOf(Buffer.from(`{"view":{"layout":${JSON.stringify(layout)},`)));
  openings.set(layout, opening);
  return gzippedAfter(opening, Buffer.from(`${JSON.stringify(view).slice(1)},${JSON.stringify(page).slice(1)}`));
}

async function sendPage(page: SentPage, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const isCompressed = acceptsGzip(request);
  const body = isCompressed ? await compressed(page) : Buffer.from(JSON.stringify(page));
  if (isCompressed) response.setHeader('content-encoding', 'gzip');
  response.writeHead(200, { 'content-type': 'application/json', 'content-length': body.length }).end(body);
}

/**
 * Sends a section's page as data, without Next, whose share of a request is several times the page's own. Whatever is
 * not a plain form gets an empty answer. The tab then asks Next for that address, so a refusal is explained, and a
 * fault logged, in one place.
 */
export async function sendSection(
  shop: Shop,
  buildId: string | undefined,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  response.setHeader('cache-control', 'no-store');
  try {
    await sendPage(await pageFor(shop, buildId, request), request, response);
  } catch (error) {
    // A browser would log a refusal's status as an error.
    response.writeHead(request.headers.prefer === 'outcome' ? 204 : problemReply(error).status).end();
  }
}
