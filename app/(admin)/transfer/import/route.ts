import { change } from '../../../actions/change.ts';
import { outcomeResponse } from '../../../outcome-response.ts';
import { runtime } from '../../../runtime.ts';
import { UploadQuery, uploadOf, uploadQuery, wayOf } from '../../../upload.ts';

const Import = UploadQuery.refine(({ names }) => names.length > 0, 'Choose a file.');

/** A route and not a server action, whose body would be held whole: a dump may have gigabytes. */
export async function POST(request: Request): Promise<Response> {
  const run = change(Import, (shop, actor, query) => {
    const { baseRevision, note } = query;
    const options = { dryRun: baseRevision === undefined, baseRevision, note };
    return runtime().transfer.importUpload(shop, actor, uploadOf(request, query), options);
  });
  return outcomeResponse(request, await run(uploadQuery(request), wayOf(request)));
}
