import type { Server } from 'node:http';

const GRACE_MS = 10_000;

/** Closes the server, and lets the requests in progress finish, for a while. */
export async function drain(server: Server): Promise<void> {
  const closed = new Promise((resolve) => server.close(resolve));
  const idle = setInterval(() => server.closeIdleConnections(), 50);
  const impatience = setTimeout(() => server.closeAllConnections(), GRACE_MS);
  await closed;
  clearInterval(idle);
  clearTimeout(impatience);
}
