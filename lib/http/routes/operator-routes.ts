import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { Refusal } from '../../refusal/index.ts';
import { openApiDocument } from '../open-api.ts';
import { jsonReply, taggedReply, textReply } from '../reply.ts';
import { openRoute, type Route, tokenRoute } from '../route.ts';

const PATIENCE_MS = 3000;
const ok = z.object({ status: z.literal('ok') });

export const operatorRoutes: readonly Route[] = [
  openRoute(
    {
      name: 'describeApi',
      method: 'GET',
      url: '/api/v1/openapi.json',
      summary: 'This document',
      reply: z.looseObject({}),
    },
    ({ routes }) => taggedReply(openApiDocument(routes)),
  ),

  openRoute({ name: 'checkHealth', method: 'GET', url: '/healthz', summary: 'The process answers', reply: ok }, () =>
    jsonReply({ status: 'ok' }),
  ),

  openRoute(
    {
      name: 'checkReadiness',
      method: 'GET',
      url: '/readyz',
      summary: 'The node has caught up with its database',
      reply: ok,
    },
    async ({ shop, feed }) => {
      if (feed.isClosed) throw new Refusal('unavailable', 'This node is shutting down.');
      const caughtUp = shop.refresh().then(
        () => true,
        () => false,
      );
      // Anyone may ask, so the cause stays in the log.
      if (await Promise.race([caughtUp, sleep(PATIENCE_MS, false, { ref: false })])) return jsonReply({ status: 'ok' });
      throw new Refusal('unavailable', 'The database does not answer. Reads are served from memory meanwhile.');
    },
  ),

  tokenRoute(
    {
      name: 'readMetrics',
      method: 'GET',
      url: '/metrics',
      summary: 'Metrics for Prometheus',
      reply: z.string(),
      replyType: 'text/plain',
    },
    async ({ metrics: { registry } }) => textReply(200, registry.contentType, await registry.metrics()),
  ),
];
