import { type BrowserContext, expect, type Page, test } from '@playwright/test';
import { createSession, inviteUser, listUsers, SESSION_COOKIE } from '../lib/access/index.ts';
import { type Served, startServer } from '../test/program.ts';
import { admin, closeTestShops, openTestShop, type TestShop, type TestShopOptions } from '../test/shop.ts';

export interface App extends TestShop {
  url: string;
  server: Served;
  /** Gives the page's browser a session, without the sign-in form. The user is made on first use; no role is full access. */
  signIn(target: Page | BrowserContext, user?: { email?: string; role?: string }): Promise<void>;
  /**
   * Goes to a path of the app once the server knows what the test has saved, and waits until the page responds. It signs
   * in as the full admin unless the browser has a session.
   */
  open(page: Page, path: string): Promise<void>;
}

/** React marks each element as it takes over the server's markup, and then the controls are enabled. */
export async function hydrated(page: Page) {
  await page.waitForFunction(
    () =>
      !document.querySelector('fieldset[role=none]:disabled') &&
      [...document.querySelectorAll('main, main button, main input:not([type=hidden])')].every((element) =>
        Object.keys(element).some((key) => key.startsWith('__reactProps')),
      ),
  );
}

/** Gathers what the page logs as an error, or throws. */
export function watchErrors(page: Page) {
  const errors: string[] = [];
  page.on('console', (message) => message.type() === 'error' && errors.push(`${page.url()}: ${message.text()}`));
  page.on('pageerror', (error) => errors.push(`${page.url()}: ${error.message}`));
  return errors;
}

/** A test shop, served by the built program. */
export async function startApp(options: TestShopOptions & { args?: string[] } = {}): Promise<App> {
  const testShop = await openTestShop(options);
  const { shop } = testShop;
  const server = await startServer(testShop, options.args);

  const signIn: App['signIn'] = async (target, { email = 'admin@example.com', role = null } = {}) => {
    await shop.refresh();
    const known = (await listUsers(shop, admin)).find((user) => user.email === email);
    const { id } = known ?? (await inviteUser(shop, admin, { email, role }));
    const context = 'context' in target ? target.context() : target;
    await context.addCookies([{ name: SESSION_COOKIE, value: await createSession(shop, id), url: server.url }]);
  };

  let servedRevision = shop.snapshot.revision;
  async function serverHasCaughtUp(page: Page) {
    if (servedRevision >= shop.snapshot.revision) return true;
    const { value: version } = await (await page.request.get(`${server.url}/data/version`)).json();
    servedRevision = Number.parseInt(version, 10);
    return servedRevision >= shop.snapshot.revision;
  }

  async function open(page: Page, path: string) {
    if (!(await page.context().cookies(server.url)).some(({ name }) => name === SESSION_COOKIE)) await signIn(page);
    await expect.poll(() => serverHasCaughtUp(page), { intervals: [20] }).toBe(true);
    await page.goto(server.url + path);
    await hydrated(page);
  }

  return { ...testShop, url: server.url, server, signIn, open };
}

/** One app for all the tests of a file or a `describe`. Its members exist once the tests run. */
export function useApp(options: TestShopOptions & { args?: string[] } = {}): App {
  const app = {} as App;
  test.beforeAll(async () => {
    Object.assign(app, await startApp(options));
  });
  test.afterAll(async () => {
    await app.server?.stop();
    await closeTestShops();
  });
  return app;
}
