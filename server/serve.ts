import { once } from 'node:events';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createSetupLink, signInWays, warnOfIdleSso } from '../lib/access/index.ts';
import { appUrl, givenAppUrl, listeningAt, localUrl } from '../lib/app-url/index.ts';
import type { Cli } from '../lib/cli/index.ts';
import { installationOf } from '../lib/config/index.ts';
import { createApi, createLog, type Log } from '../lib/http/index.ts';
import { checkMailOptions, isMailOn } from '../lib/mail/index.ts';
import { limitHeapGrowth } from '../lib/pace/index.ts';
import { messageOf, Refusal } from '../lib/refusal/index.ts';
import { drain } from './drain.ts';
import { startWork } from './jobs.ts';
import { watchModules } from './watch-modules.ts';

export interface ServeOptions {
  readonly port: number;
  readonly host: string;
  readonly apiOnly?: boolean;
  readonly watch?: boolean;
  readonly dev?: boolean;
}

/** Longer than proxies keep an idle connection, or they would send a request down one that is just closing. */
const KEEP_ALIVE_MS = 75_000;
const REPEAT_MS = 60_000;

/**
 * Logs a repeated fault only now and then: while the database is away, every attempt to catch up fails in the same way.
 */
function faultLogger(log: Log): (error: unknown) => undefined {
  let last = { message: '', at: 0 };
  return (error) => {
    const message = messageOf(error);
    if (message === last.message && Date.now() - last.at < REPEAT_MS) return;
    last = { message, at: Date.now() };
    log.warn(message);
  };
}

async function listen(server: Server, { port, host }: ServeOptions): Promise<URL> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const cause =
      (error as NodeJS.ErrnoException).code === 'EADDRINUSE' ? 'something else is using it' : messageOf(error);
    throw new Refusal(
      'unavailable',
      `Cannot listen on ${host}, port ${port}: ${cause}. Choose another with --port or --host.`,
    );
  }
  return new URL(localUrl(host, (server.address() as AddressInfo).port));
}

/** Serves until the process is told to stop. */
export async function serve(cli: Cli, options: ServeOptions): Promise<void> {
  const { environment } = cli.deployment;
  const log = createLog(environment);
  // A wrong variable is refused here, and not on every page.
  installationOf(environment);
  const givenUrl = givenAppUrl(environment);
  const sso = options.apiOnly ? undefined : signInWays(cli).sso;
  if (!options.apiOnly) warnOfIdleSso(environment, (warning) => log.warn(warning));
  checkMailOptions(environment, (warning) => log.warn(warning));
  const shop = await cli.shop();
  limitHeapGrowth('serving');
  const onFault = faultLogger(log);
  shop.follow(onFault);
  shop.subscribe(() => shop.keys.mismatch && onFault(shop.keys.mismatch));
  if (options.watch || options.dev) watchModules(shop, cli);

  let pages: RequestListener = (_, response) => response.writeHead(404).end();
  const api = createApi(shop, log);
  await api.ready;
  const server = createServer(
    { keepAliveTimeout: KEEP_ALIVE_MS },
    (request, response) => api.handle(request, response) || pages(request, response),
  );
  const url = await listen(server, options);
  Object.assign(environment, listeningAt(url.origin));
  if (!givenUrl && (sso || isMailOn(environment)))
    log.warn(`STORESCOPE_URL is not set, so ${sso ? 'single sign-on leads' : 'links in mail lead'} to ${url.origin}.`);
  const worker = startWork(shop, onFault);
  try {
    if (!options.apiOnly) {
      const starting = import('./pages.ts').then(({ startPages }) => startPages(shop, server, url, !!options.dev));
      // /healthz answers already, so a page that is asked for meanwhile waits for Next.
      pages = (request, response) =>
        starting.then(
          (handle) => handle(request, response),
          () => response.writeHead(503).end(),
        );
      pages = await starting;
    }
    // Making the set-up link is a write, and a disk that takes none is no reason not to serve.
    const setUp = options.apiOnly ? undefined : await createSetupLink(shop).catch(onFault);
    const welcome = setUp
      ? `\nCreate the first admin with this one-time link:\n\n  ${appUrl(environment)}${setUp.path}\n`
      : '';
    // Listen for signals before saying "ready", since whoever waits for that may stop the server at once.
    const stopping = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
    cli.print(`storescope is ready at ${url.origin}${welcome}`);
    await stopping;
    log.info('shutting down');
  } finally {
    api.close();
    await Promise.all([drain(server), worker.stop()]);
  }
  await shop.close();
  // Next leaves handles open.
  process.exit(0);
}
