import { existsSync, readFileSync } from 'node:fs';
import type { IncomingMessage, RequestListener, Server, ServerResponse } from 'node:http';
import { join } from 'node:path';
import { givenAppUrl } from '../lib/app-url/index.ts';
import type { Shop } from '../lib/config/index.ts';
import { type Failure, Refusal } from '../lib/refusal/index.ts';
import { originFault, vouchForOrigin } from './origin-check.ts';
import { applyContentPolicy, clientAddress } from './page-security.ts';
import { installRuntime } from './runtime.ts';
import { SECTION_DATA, sendSection } from './section-data.ts';

const PLUGINS = '/plugins/';

function refuse(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8' }).end(text);
}

/** Refuses in a form that the sender can show: a script of ours reads an outcome, and an upload its `detail`. */
function refuseOrigin({ headers }: IncomingMessage, response: ServerResponse, message: string): void {
  const failure: Failure = { ok: false, code: 'forbidden', message, problems: [] };
  // Next hands an action's caller the text only under exactly this type.
  const isText = 'next-action' in headers || headers.accept?.includes('text/html');
  response
    .writeHead(403, { 'content-type': isText ? 'text/plain' : 'application/json' })
    .end(isText ? message : JSON.stringify({ ...failure, detail: message }));
}

/** The name holds a hash of the code, so it can be cached for good. */
function sendPlugin(shop: Shop, name: string, response: ServerResponse): void {
  const code = shop.snapshot.schema.browserModule(name);
  if (code === undefined) refuse(response, 404, 'No module has this plug-in.');
  else
    response
      .writeHead(200, {
        'content-type': 'text/javascript; charset=utf-8',
        'cache-control': 'max-age=31536000, immutable',
      })
      .end(code);
}

/**
 * Drains a request's body. A route that refuses an upload stops reading it, and the browser's next request would wait
 * behind the rest for ever.
 */
function discardRest(request: IncomingMessage): void {
  if (!request.readableEnded) request.removeAllListeners('readable').removeAllListeners('data').resume();
}

/** Starts Next, and gives the handler for all that is not the API. */
export async function startPages(shop: Shop, server: Server, url: URL, dev: boolean): Promise<RequestListener> {
  const { packageRoot, environment } = shop.deployment;
  const idFile = join(packageRoot, '.next', 'BUILD_ID');
  if (!dev && !existsSync(idFile)) {
    throw new Refusal('unavailable', 'The admin app is not built. Run "npm run build", or serve with --api-only.');
  }
  Object.assign(process.env, { NEXT_TELEMETRY_DISABLED: '1', NODE_ENV: dev ? 'development' : 'production' });
  // Next fetches the page that an action redirects to from itself, and behind a proxy with TLS would try https:// for that.
  process.env.__NEXT_PRIVATE_ORIGIN = url.origin;
  installRuntime(shop);
  const next = (await import('next')).default({
    dir: packageRoot,
    dev,
    hostname: url.hostname,
    port: Number(url.port || 80),
    httpServer: server,
  });
  await next.prepare();
  const handle = next.getRequestHandler();
  const buildId = dev ? undefined : readFileSync(idFile, 'utf8').trim();
  const trustProxy = environment.STORESCOPE_TRUST_PROXY === '1';
  const appOrigin = givenAppUrl(environment);

  return (request, response) => {
    const path = request.url ?? '/';
    response.setHeader('x-content-type-options', 'nosniff').setHeader('referrer-policy', 'same-origin');
    const fault = originFault(request, appOrigin);
    if (fault) return refuseOrigin(request, response, fault);
    if (request.method === 'POST') vouchForOrigin(request.headers);
    if (path.startsWith(PLUGINS)) return sendPlugin(shop, path.slice(PLUGINS.length), response);
    if (request.method === 'GET' && path.startsWith(SECTION_DATA))
      return void sendSection(shop, buildId, request, response);

    // An upload is served under a stricter policy of its own.
    if (!path.startsWith('/uploads/')) applyContentPolicy(request, response, dev);
    Object.assign(request.headers, {
      'x-storescope-url': path,
      'x-storescope-address': clientAddress(request, trustProxy),
    });
    response.once('finish', () => discardRest(request));
    void handle(request, response);
  };
}
