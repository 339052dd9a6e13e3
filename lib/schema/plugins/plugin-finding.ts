import { join } from 'node:path';
import type { Finding, Module, Place } from '../declarations.ts';

export function pluginFinding(module: Module, message: string, place?: Place): Finding {
  return {
    ...(place ?? { file: join(module.folder, 'etc', 'plugin.ts'), line: 1 }),
    severity: 'error',
    rule: 'broken-plugin',
    message,
    fix: 'Mend the plug-in. Until then the fields that need it fall back to free entry.',
    module: module.name,
  };
}
