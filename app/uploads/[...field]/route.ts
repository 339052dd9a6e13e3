import { z } from 'zod';
import type { Actor } from '../../../lib/access/index.ts';
import { Refusal } from '../../../lib/refusal/index.ts';
import { action, typeId } from '../../actions/action.ts';
import { chunksOf } from '../../request-body.ts';
import { runtime } from '../../runtime.ts';

const Target = z.object({ field: z.string(), scope: z.coerce.number().pipe(typeId), name: z.string().optional() });

type Handler = (request: Request, context: { params: Promise<{ field: string[] }> }) => Promise<Response>;

function route(work: (actor: Actor, target: z.output<typeof Target>, request: Request) => Promise<Response>): Handler {
  return async (request, { params }) => {
    const query = new URL(request.url).searchParams;
    const run = action(Target, (actor, target) => work(actor, target, request));
    const outcome = await run({
      field: (await params).field.join('/'),
      scope: query.get('scope'),
      name: query.get('name') ?? undefined,
    });
    if (outcome.ok) return outcome.value;
    // A default often names a picture that was never uploaded here; that is no fault of the page that shows it.
    if (outcome.code === 'not-found' && query.has('preview')) return new Response(null, { status: 204 });
    const { status, headers, body } = runtime().http.problemReply(new Refusal(outcome.code, outcome.message));
    return new Response(String(body), { status, headers: { 'content-type': String(headers['content-type']) } });
  };
}

export const GET = route(async (actor, target) => {
  const { shop, config } = runtime();
  const { bytes, headers } = await config.readUpload(shop, actor, target);
  return new Response(new Uint8Array(bytes), { headers });
});

export const POST = route(async (actor, { name = '', ...target }, request) => {
  const { shop, config } = runtime();
  const body = chunksOf(request);
  return Response.json({ value: await config.storeUpload(shop, actor, { ...target, name, body }) }, { status: 201 });
});
