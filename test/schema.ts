import { join } from 'node:path';
import { type CheckContext, type Field, loadSchema, type Schema } from '../lib/schema/index.ts';
import { DEFAULT_SCOPE } from '../lib/scope/index.ts';
import { type Files, scratch } from './scratch.ts';
import { field, group, moduleFiles, section } from './xml.ts';

export const MODULE = 'modules/Test_Shop';
export const SOURCE = 'Magento\\Config\\Model\\Config\\Source\\';
export const BACKEND = 'Magento\\Config\\Model\\Config\\Backend\\';

type Values = Record<string, string | null>;

/** `xmlField('size', 'select', { source_model: 'A\\B' })` */
export function xmlField(id: string, type = 'text', children: Record<string, string> = {}) {
  const body = Object.entries(children).map(([name, text]) => `<${name}>${text}</${name}>`);
  return field(id, { type, body: body.join('') });
}

/** A schema with short ways to ask it. A path without a slash is a field of the group `shop/main`. */
export function asking(schema: Schema) {
  const full = (path: string) => (path.includes('/') ? path : `shop/main/${path}`);
  function fieldAt(path: string): Field {
    const found = schema.field(full(path));
    if (!found) throw new Error(`There is no field ${full(path)}.`);
    return found;
  }
  /** `values` lie over the defaults. */
  function context(values: Values = {}, rest: Partial<CheckContext> = {}): CheckContext {
    const all = new Map(Object.entries(schema.defaults.default));
    for (const [path, value] of Object.entries(values)) all.set(full(path), value);
    const read = (path: string) => all.get(path) ?? null;
    const stores = {
      websites: [{ id: 1, code: 'north', name: 'North' }],
      views: [{ id: 2, code: 'oslo', name: 'Oslo' }],
    };
    return {
      scope: DEFAULT_SCOPE,
      locale: 'en_US',
      oldValue: null,
      read,
      readEverywhere: (path) => [read(path)],
      ...stores,
      ...rest,
    };
  }
  return {
    schema,
    fieldAt,
    context,
    control: (path: string) => schema.resolveControl(fieldAt(path), context()),
    options: (path: string, values?: Values, rest?: Partial<CheckContext>) =>
      schema.options(fieldAt(path), context(values, rest)),
    check: (path: string, value: string | null, values?: Values, rest?: Partial<CheckContext>) =>
      schema.check(fieldAt(path), value, context({ ...values, [fieldAt(path).storagePath]: value }, rest)),
  };
}

export interface TestSchemaOptions {
  /** The content of the group `shop/main`. */
  fields?: string[];
  /** Further sections. */
  system?: string;
  config?: string;
  files?: Files;
  secretPaths?: string[];
  timeoutMs?: number;
}

/** The schema of the module `Test_Shop`, without a database. */
export async function testSchema({ fields = [], system = '', config = '', files = {}, ...rest }: TestSchemaOptions) {
  const folder = scratch({ ...moduleFiles(section('shop', group('main', fields)) + system, config), ...files });
  const load = async () =>
    asking(await loadSchema({ roots: [join(folder, 'modules')], dataDir: join(folder, 'data'), ...rest }));
  return { ...(await load()), folder, load };
}
