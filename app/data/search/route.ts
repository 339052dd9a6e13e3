import { z } from 'zod';
import { typeId } from '../../actions/action.ts';
import { dataRoute } from '../../data-route.ts';
import { runtime } from '../../runtime.ts';

/** Gives null while the index that the browser holds is still good. */
export const GET = dataRoute(
  z.object({ scope: z.coerce.number().pipe(typeId), version: z.string().optional() }),
  (actor, { scope, version }) => {
    const { shop, search } = runtime();
    return version === shop.snapshot.version ? null : search.searchIndex(shop, actor, scope);
  },
);
