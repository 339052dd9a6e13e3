import { onTestFinished } from 'vitest';
import { type Place, runProgram, startServer } from '../program.ts';

// These tests open no shop in their own process: its connection would spare the program the recovery under test.

/** The output of a command that must succeed. */
export async function succeed(place: Place, ...args: string[]) {
  const { status, stdout, stderr } = await runProgram(place, args);
  if (status !== 0) throw new Error(`${args.join(' ')} exited with ${status}:\n${stderr}`);
  return stdout.trim();
}

export function newToken(place: Place) {
  return succeed(place, 'admin:token:create', 'faults', '--write');
}

/** A server for the length of one test, and calls to its API. */
export async function serveApi(place: Place, token: string) {
  const server = await startServer(place, ['--api-only']);
  onTestFinished(() => server.stop());
  async function call(path: string, body?: object) {
    const response = await fetch(`${server.url}/api/v1/${path}`, {
      method: body ? 'PATCH' : 'GET',
      headers: { authorization: `Bearer ${token}` },
      body: body && JSON.stringify(body),
    });
    return { ...(await response.json()), status: response.status };
  }
  return {
    ...server,
    call,
    read: async (path: string) => (await call(`config/${path}`)).value,
    save: (set: Record<string, string>) => call('config', { set }),
    readiness: async () => (await fetch(`${server.url}/readyz`)).status,
  };
}
