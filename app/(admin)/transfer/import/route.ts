import { z } from 'zod';
import { action } from '../../../actions/action.ts';
import { outcomeResponse } from '../../../outcome-response.ts';
import { chunksOf } from '../../../request-body.ts';
import { runtime } from '../../../runtime.ts';

const MAX_FILES = 50;
const MAX_TICKS_BYTES = 4 * 1024 * 1024;

const Import = z.object({
  names: z.array(z.string().min(1).max(255)).min(1).max(MAX_FILES, `Import at most ${MAX_FILES} files at a time.`),
  sizes: z.array(z.coerce.number().int().min(0)),
  /** Given to confirm a preview; without it nothing is saved. */
  baseRevision: z.coerce.number().int().optional(),
  digest: z.string().optional(),
  ticksSize: z.coerce.number().int().min(0).max(MAX_TICKS_BYTES).optional(),
  env: z.string().optional(),
  tablePrefix: z.string().optional(),
  note: z.string().optional(),
});

/** A route and not a server action, whose body would be held whole: a dump may have gigabytes. */
export async function POST(request: Request): Promise<Response> {
  const run = action(Import, (actor, { names, sizes, baseRevision, note, ...upload }) => {
    const { shop, transfer } = runtime();
    const files = names.map((name, index) => ({ name, size: sizes[index] ?? 0 }));
    const body = chunksOf(request);
    return transfer.importUpload(
      shop,
      actor,
      { ...upload, files, body },
      { dryRun: baseRevision === undefined, baseRevision, note },
    );
  });
  const query = new URL(request.url).searchParams;
  return outcomeResponse(
    request,
    await run({ ...Object.fromEntries(query), names: query.getAll('name'), sizes: query.getAll('size') }),
  );
}
