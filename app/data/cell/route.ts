import { z } from 'zod';
import { typeId } from '../../actions/action.ts';
import { dataRoute } from '../../data-route.ts';
import { runtime } from '../../runtime.ts';

const scope = z.coerce.number().pipe(typeId);

export const GET = dataRoute(z.object({ path: z.string(), scope, arrangedFor: scope.optional() }), (actor, target) =>
  runtime().form.openCell(runtime().shop, actor, target),
);
