import { type Actor, requireShopWide } from '../access/index.ts';
import { refusalOf, type Shop } from '../config/index.ts';
import type { Installation } from '../magento/index.ts';
import {
  inMagento,
  isJsonTable,
  type MagentoDatabase,
  readMagento,
  serializedTable,
  VALUES_TABLE,
} from '../magento/index.ts';
import { type Problem, Refusal } from '../refusal/index.ts';
import type { Value } from '../schema/index.ts';
import type { TableForm } from '../scope/index.ts';
import { looksEncrypted } from '../secrets/index.ts';
import type { ValueFile } from '../value-files/index.ts';
import {
  type Baseline,
  digester,
  keysOf,
  partsOfKey,
  readBaseline,
  rowKey,
  rowsByKey,
  writeBaseline,
} from './baseline.ts';

/** A row of Magento's table, before and after. Undefined is no row. */
export interface PushedRow {
  readonly type: TableForm;
  readonly code: string | null;
  readonly id: number;
  readonly path: string;
  readonly before: Value | undefined;
  readonly after: Value | undefined;
}

export interface Pushed {
  readonly rows: readonly PushedRow[];
  readonly skipped: readonly Problem[];
}

/** A value as Magento keeps it: a secret under its own ring, or in clear where it has no backend model to decrypt. */
function asMagentoKeepsIt(
  { snapshot: { schema }, keys }: Shop,
  installation: Installation,
  path: string,
  stored: Value,
  theirs: Value | undefined,
): { value: Value } | { reason: string } {
  if (!stored) return { value: stored };
  if (!schema.secretPaths.has(path) && !looksEncrypted(stored)) {
    // An extension may keep JSON in Magento 1 too.
    const isSerialized = installation.version === 1 && !isJsonTable(theirs ?? '');
    return { value: isSerialized ? serializedTable(schema, path, stored) : stored };
  }
  const theirKeys = keysOf(installation);
  const staysClear = schema.secretPaths.has(path) && !schema.encryptedPaths.has(path);
  const clear = keys.reveal(stored) ?? theirKeys?.decrypt(stored);
  if (clear === undefined) return { reason: 'It cannot be decrypted with either key ring.' };
  if (staysClear) return { value: clear };
  if (installation.version === 1)
    return { reason: "Magento 1's cipher is read but never written. Enter this secret in its admin." };
  return theirKeys
    ? { value: theirKeys.encrypt(clear) }
    : { reason: `${installation.file} has no crypt/key to encrypt it with.` };
}

function planPush(
  shop: Shop,
  installation: Installation,
  remote: ValueFile,
  baseline: Baseline,
): Pushed & { next: Baseline } {
  const { rows: saved, stores } = shop.snapshot;
  const digest = digester(shop, installation);
  const theirs = rowsByKey(remote);
  const ours = new Map<string, Value>();
  for (const [path, byScope] of saved) {
    for (const [scope, { value }] of byScope)
      ours.set(rowKey(stores.describe(scope).type, stores.describe(scope).code, path), value);
  }
  const theirIds = new Map([
    ...['default ', 'websites admin', 'stores admin'].map((key) => [key, 0] as const),
    ...(remote.stores?.websites ?? []).map(({ id, code }) => [`websites ${code.toLowerCase()}`, id] as const),
    ...(remote.stores?.views ?? []).map(({ id, code }) => [`stores ${code.toLowerCase()}`, id] as const),
  ]);

  const next = new Map(baseline);
  const [rows, skipped, clashes]: [PushedRow[], Problem[], Problem[]] = [[], [], []];
  for (const key of [...new Set([...ours.keys(), ...baseline.keys()])].sort()) {
    const { type, code, path } = partsOfKey(key);
    const [stored, before] = [ours.get(key), theirs.get(key)?.value];
    const wanted = digest(path, stored);
    if (wanted === baseline.get(key)) continue;

    const where = type === 'default' ? 'default' : `${type} ${code}`;
    if (digest(path, before) !== wanted) {
      const id = theirIds.get(`${type} ${code}`);
      const after =
        stored === undefined ? { value: undefined } : asMagentoKeepsIt(shop, installation, path, stored, before);
      // Stores are not pushed, so one that is missing on either side keeps its rows there.
      const isShared = id !== undefined && (id === 0 || type === 'default' || stores.find(type, code) !== undefined);
      if (!isShared || 'reason' in after) {
        skipped.push({
          path,
          message: `At ${where}: ${'reason' in after ? after.reason : 'Only one side has that store, and stores are not pushed.'}`,
        });
        continue;
      }
      if (digest(path, before) !== baseline.get(key))
        clashes.push({
          path,
          message: `At ${where}, it was changed in Magento since the pull. Pull again, then decide.`,
        });
      rows.push({ type, code: code || null, id, path, before, after: after.value });
    }
    if (wanted === undefined) next.delete(key);
    else next.set(key, wanted);
  }
  if (clashes.length > 0) throw refusalOf('clash', clashes);
  return { rows, skipped, next };
}

async function write({ connection, table }: MagentoDatabase, { type, id, path, after }: PushedRow): Promise<void> {
  const values = table(VALUES_TABLE);
  if (after === undefined)
    await connection.execute(`DELETE FROM ${values} WHERE scope = ? AND scope_id = ? AND path = ?`, [type, id, path]);
  else
    await connection.execute(
      `INSERT INTO ${values} (scope, scope_id, path, value) VALUES (?, ?, ?, ?) ON DUPLICATE KEY UPDATE value = VALUES(value)`,
      [type, id, path, after],
    );
}

/** Writes what has changed here since the pull, in one transaction. A row that has changed there too refuses it all. */
export async function pushMagento(
  shop: Shop,
  actor: Actor,
  installation: Installation,
  { force = false } = {},
): Promise<Pushed> {
  requireShopWide(actor, null, 'write', 'push to Magento');
  const baseline = await readBaseline(await shop.db.client(), installation);
  if (!baseline)
    throw new Refusal(
      'invalid',
      `Nothing has been pulled from the database "${installation.database.name}". Run magento:pull first.`,
    );

  const { next, ...pushed } = await inMagento(installation, async (magento) => {
    const plan = planPush(shop, installation, await readMagento(magento, installation, { toWrite: force }), baseline);
    for (const row of force ? plan.rows : []) await write(magento, row);
    return plan;
  });
  // If this is never reached, the next push finds both sides equal and catches up.
  if (force) await shop.db.transaction((tx) => writeBaseline(tx, installation, next));
  return pushed;
}
