import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import type { Shop } from '../config/index.ts';
import type { Feed } from './feed/feed.ts';
import { addLinkMetrics } from './link-metrics.ts';
import { addProposalMetrics } from './proposal-metrics.ts';

export interface Metrics {
  readonly registry: Registry;
  observe(route: string, status: number, seconds: number): void;
  /** A plain number for the cached path to raise, since a labelled counter costs as much as the answer. */
  hitsOf(route: string): { count: number };
}

export function createMetrics(shop: Shop, feed: Feed): Metrics {
  const registry = new Registry();
  const registers = [registry];
  const hits = new Map<string, { count: number }>();
  collectDefaultMetrics({ register: registry, eventLoopMonitoringPrecision: 100 });

  const requests = new Counter({
    name: 'storescope_api_requests_total',
    help: 'API requests by route and status. Answers from the cache count as 200.',
    labelNames: ['route', 'status'],
    registers,
    collect() {
      for (const [route, tally] of hits) {
        this.inc({ route, status: 200 }, tally.count);
        tally.count = 0;
      }
    },
  });
  const durations = new Histogram({
    name: 'storescope_api_request_duration_seconds',
    help: 'The time to answer API requests that the cache could not.',
    labelNames: ['route'],
    buckets: [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10],
    registers,
  });
  for (const [name, help, read] of [
    ['storescope_revision', 'The revision that this node serves.', () => shop.snapshot.revision],
    ['storescope_store_views', 'The number of store views.', () => shop.snapshot.stores.views.length],
    ['storescope_event_subscribers', 'Open event streams.', () => feed.size],
  ] as const) {
    const gauge: Gauge = new Gauge({ name, help, registers, collect: () => gauge.set(read()) });
  }
  addLinkMetrics(shop, registry);
  addProposalMetrics(shop, registry);

  return {
    registry,
    observe(route, status, seconds) {
      requests.inc({ route, status });
      durations.observe({ route }, seconds);
    },
    hitsOf(route) {
      const tally = hits.get(route) ?? { count: 0 };
      hits.set(route, tally);
      return tally;
    },
  };
}
