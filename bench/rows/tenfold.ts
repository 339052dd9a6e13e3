import type { Place } from '../../test/program.ts';
import { connectTo } from '../connection.ts';
import { atMostTimes, type Figure, type Target } from '../figure.ts';
import { peakMegabytes, tellingPeak } from '../peak-memory.ts';
import { page, read, save } from '../requests.ts';
import { compare, millisecondsOf, type Sides } from '../samples.ts';
import { type BenchShop, run, type ShopFile, STORE_NAME, stockShop } from '../shop.ts';
import type { Stage } from '../stage.ts';

const SIZES = { value: { views: 1000, overrides: 200_000 }, baseline: { views: 100, overrides: 20_000 } };
const MEMORY: Target = { of: 'value', is: 'under', limit: 400 };

async function both<From, To>(sides: Sides<From>, make: (side: From) => Promise<To> | To): Promise<Sides<To>> {
  return { value: await make(sides.value), baseline: await make(sides.baseline) };
}

function timed(what: string, times: Sides<number>, limit?: number): Figure {
  return { name: `Tenfold shop: ${what}`, unit: 'ms', ...times, target: limit ? atMostTimes(limit) : undefined };
}

async function imports(stage: Stage, files: Sides<ShopFile>): Promise<Figure[]> {
  const peaks = new Map<string, number>();
  const times = await compare(files, { warmUp: 0, rounds: 3 }, async ({ file }) => {
    const place: Place = stage.newPlace();
    // Makes the database and reads the modules, which is the same work for a shop of any size.
    await run(place, 'store:list');
    return millisecondsOf(async () => {
      const { stderr } = await run(tellingPeak(place), 'config:import', file);
      peaks.set(file, Math.max(peaks.get(file) ?? 0, peakMegabytes(stderr)));
    });
  });
  const memory = await both(files, ({ file }) => peaks.get(file) ?? Number.NaN);
  return [timed('import', times, 12), { name: 'Tenfold shop: memory, import', unit: 'MB', ...memory, target: MEMORY }];
}

async function serving(stage: Stage, shops: Sides<BenchShop>): Promise<Figure[]> {
  const servers = await both(shops, async (shop) => ({ ...shop, server: await stage.serve(tellingPeak(shop)) }));
  const open = await both(servers, async (shop) => ({ ...shop, socket: await connectTo(shop.server.url) }));
  const figures = [
    timed('a read', await compare(open, { warmUp: 1000, rounds: 2001 }, read), 1.5),
    timed('a save', await compare(open, { warmUp: 20, rounds: 101 }, save), 1.5),
    timed('a page', await compare(open, { warmUp: 20, rounds: 101 }, page), 1.5),
  ];
  const memory = await both(open, async ({ server, socket }) => {
    socket.destroy();
    await server.stop('SIGTERM');
    return peakMegabytes(server.output.stderr);
  });
  return [...figures, { name: 'Tenfold shop: memory, server', unit: 'MB', ...memory, target: MEMORY }];
}

export async function tenfold(stage: Stage): Promise<Figure[]> {
  const files = await both(SIZES, (size) => stage.shopFile(size));
  const shops = await both(files, (file) => stockShop(stage.newPlace(), file));
  const starts = await compare(shops, { warmUp: 0, rounds: 3 }, async (shop) => {
    const started = performance.now();
    const server = await stage.serve(shop);
    const elapsed = performance.now() - started;
    await server.stop();
    return elapsed;
  });
  const shows = await compare(shops, { warmUp: 0, rounds: 3 }, (shop) =>
    millisecondsOf(() => run(shop, 'config:show', STORE_NAME)),
  );
  return [
    timed('start', starts, 12),
    timed('config:show', shows),
    ...(await imports(stage, files)),
    ...(await serving(stage, shops)),
  ];
}
