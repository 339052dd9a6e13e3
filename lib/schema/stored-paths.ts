import { classSource } from './class-source.ts';
import type { Declarations } from './declarations.ts';
import type { Layout } from './layout/layout.ts';
import { memoize } from './memoize.ts';
import { shortName } from './plugins/model-key.ts';
import type { Registry } from './plugins/registry.ts';
import type { Schema } from './schema.ts';

export type StoredPaths = Pick<Schema, 'storagePaths' | 'secretPaths' | 'encryptedPaths'>;

const ENCRYPTING_NAME = /(?<!un|not?)encrypt(ed)?(value|field|config|text|string)?$|^encrypted/i;
/** Found in the text, because every command asks this and the PHP parser is slow to load. */
const ENCRYPTING_PARENT = /\bclass\s+\w+\s+extends\s+[\w\\]*Encrypted\b|\buse\s+[\w\\]+\\Backend\\Encrypted\s+as\b/;
/** Of these only `Encrypted` itself encrypts, so their files need not be opened. */
const MAGENTOS_OWN = /^\\?Magento\\|^adminhtml\//;

export function storedPathsOf(
  declared: Declarations,
  layout: Layout,
  registry: Registry,
  declaredSecret: readonly string[],
): StoredPaths {
  const encrypts = memoize((model: string): boolean => {
    if (registry.find('backends', model)?.model.encrypted || ENCRYPTING_NAME.test(shortName(model))) return true;
    return !MAGENTOS_OWN.test(model) && ENCRYPTING_PARENT.test(classSource(declared, model, 'model') ?? '');
  });
  const isMasked = memoize((type: string) => /^(obscure|password)$/i.test(shortName(type)));

  const storagePaths = new Set<string>();
  const masked = new Set<string>();
  const encryptedPaths = new Set(
    Object.entries(declared.defaultBackendModels).flatMap(([path, model]) => (encrypts(model) ? path : [])),
  );
  layout.eachStoragePath((path, { type, backendModel }) => {
    storagePaths.add(path);
    if (backendModel && encrypts(backendModel)) encryptedPaths.add(path);
    else if (isMasked(type)) masked.add(path);
  });
  return { storagePaths, encryptedPaths, secretPaths: new Set([...encryptedPaths, ...masked, ...declaredSecret]) };
}
