import type { Schema } from '../../schema/index.ts';
import { DEFAULT_REF, type Entry, type Skipped } from '../value-file.ts';

export const VARIABLE_PREFIX = 'CONFIG__';
/** How a variable that holds a setting starts, in Magento 2 and in OpenMage. */
export const SETTING_VARIABLE = /^(OPENMAGE_)?CONFIG__/;
const NAME = /^(?:OPENMAGE_)?CONFIG__(?:DEFAULT|(WEBSITES|STORES)__([\w-]+?))__([\w.-]+)$/i;

/** Gives the function that reads one `CONFIG__` variable. Its name is matched to a declared path without regard to case. */
export function variableReader({
  storagePaths,
  defaults,
}: Schema): (name: string, value: string, place: string) => Entry | Skipped {
  let spellings: Map<string, string> | undefined;
  function pathOf(tail: string): string {
    const plain = tail.replaceAll('__', '/');
    if (storagePaths.has(plain)) return plain;
    spellings ??= new Map(
      [...Object.keys(defaults.default), ...storagePaths]
        .filter((path) => /[^a-z0-9_/]|__/.test(path))
        .map((path) => [path.toLowerCase().replaceAll('/', '__').replace(/\W/g, '_'), path]),
    );
    return spellings.get(tail.replace(/\W/g, '_')) ?? plain;
  }

  return (name, value, place) => {
    const [, type, code, tail] = NAME.exec(name.toLowerCase()) ?? [];
    if (tail === undefined)
      return {
        place,
        reason: `After ${VARIABLE_PREFIX} must come DEFAULT__, WEBSITES__CODE__ or STORES__CODE__, then a path.`,
      };
    const scope = type === 'websites' || type === 'stores' ? ({ type, code } as const) : DEFAULT_REF;
    return { scope, path: pathOf(tail), value, place };
  };
}
