import { type Actor, canReach } from '../../access/index.ts';
import { Refusal } from '../../refusal/index.ts';
import type { TypeID } from '../../scope/index.ts';
import { requirePath } from '../permissions.ts';
import type { Shop } from '../shop.ts';
import type { Snapshot } from '../snapshot.ts';
import { imageTypeOf } from './image-type.ts';
import { downloadField } from './upload-field.ts';
import { scopeFolder, splitValue } from './upload-name.ts';

export interface WantedFile {
  /** The structure path of a field that takes a file, or of an `export` field. */
  readonly field: string;
  readonly scope: TypeID;
  /** A value of the field, saved or not. Without it, the one that applies at the scope. */
  readonly name?: string | undefined;
}

export interface ServedFile {
  readonly bytes: Uint8Array;
  /** To be sent with the bytes: they keep a browser from running anything in the file. */
  readonly headers: Readonly<Record<string, string>>;
}

/** A file belongs to the scope whose folder it is in; in a shared folder, to the scopes whose rows name it. */
function isAnothers(snapshot: Snapshot, actor: Actor, path: string, value: string, folder: string): boolean {
  if (actor.rights.scopes === null) return false;
  const { stores } = snapshot;
  const owners = stores.scopes.filter((scope) =>
    folder ? scopeFolder(scope) === folder : snapshot.row(path, scope)?.value === value,
  );
  const inherited = new Set(actor.rights.scopes.flatMap((scope) => stores.chain(scope)));
  const isOwn = owners.some((owner) => inherited.has(owner) || canReach(actor, stores, owner));
  return !isOwn && (owners.length > 0 || folder !== '');
}

function headersFor(name: string, bytes: Uint8Array): ServedFile['headers'] {
  const image = imageTypeOf(bytes);
  return {
    'content-type': image?.mediaType ?? 'application/octet-stream',
    'content-disposition': `${image?.passive ? 'inline' : 'attachment'}; filename="${name}"`,
    'content-security-policy': "sandbox; default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'",
    'x-content-type-options': 'nosniff',
    'cross-origin-resource-policy': 'same-origin',
    'cache-control': 'private, no-store',
  };
}

export async function readUpload({ snapshot, db }: Shop, actor: Actor, wanted: WantedFile): Promise<ServedFile> {
  const { scope } = wanted;
  const { field, rules } = downloadField(snapshot.schema, wanted.field);
  const path = field.storagePath;
  requirePath(snapshot, actor, path, scope, 'read');

  const value = wanted.name ?? snapshot.resolve(path, scope)?.value;
  if (!value) throw new Refusal('not-found', `No file is saved for ${snapshot.stores.describe(scope).name} yet.`);
  const parts = splitValue(value);
  if (parts && isAnothers(snapshot, actor, path, value, parts.folder)) {
    throw new Refusal('forbidden', `${value} belongs to a scope that your role does not cover.`);
  }
  const bytes = parts && (await db.files.get(`${rules.folder}/${value}`));
  if (!parts || !bytes) throw new Refusal('not-found', `${value} is not among the uploaded files. Upload it again.`);
  return { bytes, headers: headersFor(parts.name, bytes) };
}
