import { z } from 'zod';
import { typeId } from '../../actions/action.ts';
import { dataRoute } from '../../data-route.ts';
import { runtime } from '../../runtime.ts';

const Export = z.object({
  format: z.enum(['json', 'yaml', 'csv', 'env', 'php', 'sql']),
  scope: z.coerce.number().pipe(typeId).optional(),
  paths: z.string().optional(),
  tablePrefix: z.string().optional(),
  secrets: z.stringbool().optional(),
  sensitive: z.stringbool().optional(),
});

export const GET = dataRoute(Export, (actor, { paths, ...options }) => {
  const { shop, transfer } = runtime();
  return transfer.exportValues(shop, actor, {
    ...options,
    paths: paths?.match(/[^\s,]+/g) ?? [],
    needsKnownPath: true,
  });
});
