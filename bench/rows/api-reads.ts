import type { Recording } from '../bare-servers.ts';
import { connectTo, exchange, requestBytes } from '../connection.ts';
import { atLeastTimes, type Figure } from '../figure.ts';
import { compare } from '../samples.ts';
import type { Stage } from '../stage.ts';

const CONNECTIONS = 32;
const ROUND_MS = 250;
const ADDED_BY_NODE = new Set(['date', 'connection', 'keep-alive']);

async function record(url: string, token: string, paths: readonly string[]): Promise<Recording> {
  const replies: NonNullable<Recording['replies']>[number][] = [];
  for (const path of paths) {
    const response = await fetch(url + path, { headers: { authorization: `Bearer ${token}` } });
    const headers = Object.fromEntries([...response.headers].filter(([name]) => !ADDED_BY_NODE.has(name)));
    replies.push([path, { headers, body: await response.text() }]);
  }
  return { replies };
}

async function rateOf(url: string, requests: readonly Buffer[]): Promise<number> {
  const sockets = await Promise.all(Array.from({ length: CONNECTIONS }, () => connectTo(url)));
  const started = performance.now();
  let answered = 0;
  await Promise.all(
    sockets.map(async (socket) => {
      for (;;) {
        for (const request of requests) {
          if (performance.now() - started > ROUND_MS) return socket.destroy();
          await exchange(socket, request);
          answered++;
        }
      }
    }),
  );
  return answered / (performance.now() - started);
}

export async function apiReads(stage: Stage): Promise<Figure[]> {
  const shop = await stage.shop();
  const { token, views } = shop;
  const paths = shop.paths.map((path, index) => `/api/v1/config/${path}?store=${views[index % views.length]}`);
  const requests = paths.map((path) => requestBytes('GET', path, token));

  async function measure(args: string[], limit: number): Promise<Figure> {
    const value = await stage.serve(shop, args);
    const baseline = await stage.bareHttp(await record(value.url, token, paths));
    const rates = await compare({ value, baseline }, { warmUp: 6, rounds: 25 }, ({ url }) => rateOf(url, requests));
    await Promise.all([value.stop(), baseline.stop()]);
    return { name: ['API read with a token', ...args].join(', '), unit: 'k/s', ...rates, target: atLeastTimes(limit) };
  }
  return [await measure([], 0.7), await measure(['--api-only'], 0.85)];
}
