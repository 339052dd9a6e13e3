import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { bareNextStamp } from '../scripts/stamps.mjs';
import { PACKAGE_ROOT } from '../test/program.ts';

export interface BareServer {
  readonly url: string;
  stop(): Promise<void>;
}

/** What the product sent, for the bare server to send too. */
export interface Recording {
  /** By URL. Any other GET opens an event stream. */
  readonly replies?: readonly [string, { headers: Record<string, string>; body: string }][];
  /** What a request of any other method sends to every stream. */
  readonly event?: string;
}

const NEXT = join(PACKAGE_ROOT, 'node_modules/next/dist/bin/next');
const BARE_NEXT = join(PACKAGE_ROOT, 'bench/bare-next');

async function start(args: string[], env: NodeJS.ProcessEnv, input = ''): Promise<BareServer> {
  const child = spawn(process.execPath, args, { env, stdio: ['pipe', 'pipe', 'inherit'] });
  const ended = once(child, 'close');
  child.stdin.end(input);
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on('data', (text) => {
      const [found] = String(text).match(/http:\/\/127\.0\.0\.1:\d+/) ?? [];
      if (found) resolve(found);
    });
    ended.then(() => reject(new Error(`The baseline's server ended: ${args.join(' ')}`)));
  });
  async function stop(): Promise<void> {
    child.kill('SIGKILL');
    await ended;
  }
  return { url, stop };
}

export function startBareHttp(recording: Recording): Promise<BareServer> {
  return start([join(PACKAGE_ROOT, '.bench/bare-http.js')], process.env, JSON.stringify(recording));
}

export function startBareNext(database: string): Promise<BareServer> {
  const env = { ...process.env, NEXT_TELEMETRY_DISABLED: '1', BARE_DATABASE: database };
  const built = bareNextStamp();
  if (!built.isCurrent()) {
    console.error('Building the bare Next app…');
    execFileSync(process.execPath, [NEXT, 'build', BARE_NEXT], { env, stdio: ['ignore', 'ignore', 'inherit'] });
    built.write();
  }
  return start([NEXT, 'start', BARE_NEXT, '--hostname', '127.0.0.1', '--port', '0'], env);
}
