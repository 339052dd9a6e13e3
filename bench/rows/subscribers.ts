import { once } from 'node:events';
import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { connectTo, exchange, requestBytes } from '../connection.ts';
import { atMostTimes, type Figure } from '../figure.ts';
import { compare, percentile } from '../samples.ts';
import { STORE_NAME } from '../shop.ts';
import type { Stage } from '../stage.ts';

const SUBSCRIBERS = 1000;
const REST_MS = 30;

interface Audience {
  readonly saver: Socket;
  readonly streams: readonly Socket[];
}

async function gather(url: string, token: string): Promise<Audience> {
  const streams = [];
  while (streams.length < SUBSCRIBERS) {
    const socket = await connectTo(url);
    await exchange(socket, requestBytes('GET', '/api/v1/events', token));
    streams.push(socket);
  }
  return { streams, saver: await connectTo(url) };
}

/** Skips the heartbeats. */
async function nextEvent(stream: Socket): Promise<{ at: number; bytes: Buffer }> {
  const [bytes] = (await once(stream, 'data')) as [Buffer];
  return bytes.includes(STORE_NAME) ? { at: performance.now(), bytes } : nextEvent(stream);
}

export async function subscribers(stage: Stage): Promise<Figure[]> {
  const shop = await stage.shop();
  let saves = 0;
  async function broadcast({ saver, streams }: Audience): Promise<{ delays: number[]; event?: string }> {
    const body = JSON.stringify({ set: { [STORE_NAME]: `Broadcast ${saves++}` } });
    const arrivals = Promise.all(streams.map(nextEvent));
    await sleep(REST_MS);
    const started = performance.now();
    await exchange(saver, requestBytes('PATCH', '/api/v1/config', shop.token, body));
    const events = await arrivals;
    return { delays: events.map(({ at }) => at - started), event: String(events[0]?.bytes).match(/id: .*\n\n/s)?.[0] };
  }

  const value = await gather((await stage.serve(shop)).url, shop.token);
  const { event } = await broadcast(value);
  const baseline = await gather((await stage.bareHttp({ event })).url, shop.token);
  const times = await compare({ value, baseline }, { warmUp: 10, rounds: 41 }, async (audience) =>
    percentile((await broadcast(audience)).delays, 0.99),
  );
  for (const { saver, streams } of [value, baseline]) for (const socket of [saver, ...streams]) socket.destroy();
  return [{ name: 'A save until 1,000 subscribers have it, p99', unit: 'ms', ...times, target: atMostTimes(3) }];
}
