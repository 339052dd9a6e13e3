import { z } from 'zod';
import { canReach } from '../../access/index.ts';
import { readValue, readValues, requireScope, save } from '../../config/index.ts';
import { previewShop, previewState } from '../../proposals/index.ts';
import { Refusal } from '../../refusal/index.ts';
import { storeScope } from '../../scope/index.ts';
import { jsonReply, taggedReply } from '../reply.ts';
import { type Route, tokenRoute } from '../route.ts';
import { origin, proposalQuery, revealQuery, revision, scopeQuery, value } from '../shapes.ts';

const MAX_CHANGES = 10_000;

const readQuery = scopeQuery.extend(revealQuery.shape).extend(proposalQuery.shape);

const givenValue = z
  .union(
    [
      z.string(),
      z.null(),
      z.number(),
      z.boolean(),
      z.array(z.string().regex(/^[^,]*$/, 'An item cannot hold a comma.')),
    ],
    {
      error: 'A value is text, null, a number, a boolean or a list of texts.',
    },
  )
  .describe('Stored as text: a boolean as 1 or 0, a list with commas between its items.')
  .transform((given) => (given === null ? null : String(typeof given === 'boolean' ? Number(given) : given)));

const changeSet = z.strictObject({
  set: z
    .record(z.string(), givenValue)
    .refine((values) => Object.keys(values).length <= MAX_CHANGES, `At most ${MAX_CHANGES} values at a time.`)
    .optional(),
  unset: z.array(z.string()).max(MAX_CHANGES).optional().describe('Paths that are to inherit again.'),
  baseRevision: revision.optional().describe('The revision you saw. A value changed since then is a clash.'),
  note: z.string().nullable().optional(),
});

function noSuchSetting(path: string): Refusal {
  return new Refusal(
    'not-found',
    `No module declares ${path}, and it has no value. For a group, use /api/v1/config?prefix=.`,
  );
}

export const valueRoutes: readonly Route[] = [
  tokenRoute(
    {
      name: 'readValue',
      method: 'GET',
      url: '/api/v1/config/{path}',
      summary: 'One effective value, and where it comes from',
      query: readQuery,
      reply: z.object({ path: z.string(), value, origin, revision }),
      isCacheable: true,
    },
    async ({ shop: live, actor, path }, query) => {
      const shop = await previewState(live, actor, query.proposal);
      const reading = readValue(shop, actor, path, shop.snapshot.stores.scopeOf(query), query);
      if (!reading) throw noSuchSetting(path);
      return taggedReply({ ...reading, origin: reading.origin ?? null, revision: shop.snapshot.revision });
    },
  ),

  tokenRoute(
    {
      name: 'readValues',
      method: 'GET',
      url: '/api/v1/config',
      summary: 'The effective values at a scope',
      query: readQuery.extend({ prefix: z.string().default('').describe('A section or a group, by whole segments.') }),
      reply: z.object({ revision, values: z.record(z.string(), value) }),
      isCacheable: true,
    },
    async ({ shop: live, actor }, query) => {
      const shop = await previewState(live, actor, query.proposal);
      const values = readValues(shop, actor, query.prefix, shop.snapshot.stores.scopeOf(query), query);
      return taggedReply({ revision: shop.snapshot.revision, values: Object.fromEntries(values) });
    },
  ),

  tokenRoute(
    {
      name: 'readAcrossStores',
      method: 'GET',
      url: '/api/v1/across-stores/{path}',
      summary: 'One path at every store view, disabled ones included',
      query: revealQuery.extend(proposalQuery.shape),
      reply: z.object({
        path: z.string(),
        revision,
        stores: z.array(z.object({ id: z.int(), code: z.string(), value, origin })),
      }),
      isCacheable: true,
    },
    async ({ shop: live, actor, path }, query) => {
      const shop = await previewState(live, actor, query.proposal);
      const { stores } = shop.snapshot;
      const readings = stores.views
        .filter(({ id }) => canReach(actor, stores, storeScope(id)))
        .map(({ id, code }) => ({ id, code, reading: readValue(shop, actor, path, storeScope(id), query) }));
      const found = readings.find(({ reading }) => reading)?.reading;
      if (!found) throw noSuchSetting(path);
      return taggedReply({
        path: found.path,
        revision: shop.snapshot.revision,
        stores: readings.map(({ id, code, reading }) => ({
          id,
          code,
          value: reading?.value ?? null,
          origin: reading?.origin ?? null,
        })),
      });
    },
  ),

  tokenRoute(
    {
      name: 'saveValues',
      method: 'PATCH',
      url: '/api/v1/config',
      summary: 'Sets and removes values at a scope, all or none',
      query: scopeQuery.extend({
        proposal: proposalQuery.shape.proposal.describe("A proposal's id: adds to it, and saves nothing."),
      }),
      body: changeSet,
      reply: z.object({ revision, warnings: z.array(z.object({ path: z.string(), message: z.string() })).optional() }),
    },
    async ({ shop, actor }, query, { set = {}, unset = [], baseRevision, note }) => {
      // The store view may be one that another process made a moment ago.
      await shop.refresh();
      const scope = shop.snapshot.stores.scopeOf(query);
      requireScope(shop.snapshot, actor, scope);
      const saved = await save(query.proposal ? await previewShop(shop, actor, query.proposal) : shop, actor, {
        set: Object.entries(set).map(([path, given]) => ({ path, scope, value: given })),
        unset: unset.map((path) => ({ path, scope })),
        baseRevision,
        note,
      });
      const warnings = saved.warnings.map(({ path, message }) => ({ path, message }));
      return jsonReply({ revision: saved.revision, ...(warnings.length > 0 && { warnings }) });
    },
  ),
];
