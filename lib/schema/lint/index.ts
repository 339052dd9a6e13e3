import type { Finding } from '../declarations.ts';
import type { Schema } from '../schema.ts';

/** All that is wrong or doubtful in the modules: errors first, then by file and line. */
export async function lintSchema(schema: Schema): Promise<Finding[]> {
  return (await import('./run-checks.ts')).runChecks(schema);
}
