import { createHash } from 'node:crypto';
import type { ShopState } from '../config/index.ts';
import type { Transaction } from '../db/index.ts';
import type { Installation } from '../magento/index.ts';
import { serializedTable } from '../magento/index.ts';
import type { Value } from '../schema/index.ts';
import type { TableForm } from '../scope/index.ts';
import { KeyRing, looksEncrypted } from '../secrets/index.ts';
import type { Entry, ValueFile } from '../value-files/index.ts';

/** A digest of each row as Magento had it at the last pull or push, by `rowKey`. It tells which side has changed a row since. */
export type Baseline = Map<string, string>;

/** By code, since the two sides may number a store differently. */
export function rowKey(type: TableForm, code: string | null | undefined, path: string): string {
  return JSON.stringify([type, type === 'default' ? '' : (code ?? 'admin').toLowerCase(), path]);
}

export function partsOfKey(key: string): { type: TableForm; code: string; path: string } {
  const [type, code, path] = JSON.parse(key) as [TableForm, string, string];
  return { type, code, path };
}

/** Magento's rows by `rowKey`, less those of stores that it no longer has. */
export function rowsByKey({ entries, stores }: ValueFile): Map<string, Entry> {
  const codes = new Map<string, string>([
    ...(stores?.websites ?? []).map(({ id, code }) => [`websites ${id}`, code] as const),
    ...(stores?.views ?? []).map(({ id, code }) => [`stores ${id}`, code] as const),
  ]);
  return new Map(
    entries.flatMap((entry) => {
      const { type, id } = entry.scope;
      const code = codes.get(`${type} ${id}`);
      return code === undefined && id ? [] : [[rowKey(type, code, entry.path), entry] as const];
    }),
  );
}

export function keysOf({ keyRing, file }: Installation): KeyRing | undefined {
  return keyRing ? new KeyRing(keyRing, { kind: 'locked-file', file }) : undefined;
}

/** Gives the function that digests a row of either side; undefined stands for no row. */
export function digester(
  { snapshot, keys }: ShopState,
  installation: Installation,
): (path: string, stored: Value | undefined) => string | undefined {
  const theirKeys = keysOf(installation);
  return (path, stored) => {
    if (stored === undefined) return undefined;
    // Of the clear text, so that re-encrypting on either side is no change; and short, so that it cannot confirm a guess at a secret.
    const isCiphertext = stored !== null && (snapshot.schema.secretPaths.has(path) || looksEncrypted(stored));
    const value = isCiphertext ? (keys.decrypt(stored) ?? theirKeys?.decrypt(stored) ?? stored) : stored;
    const comparable = value && installation.version === 1 ? serializedTable(snapshot.schema, path, value) : value;
    return createHash('sha256')
      .update(JSON.stringify([path, comparable]))
      .digest('hex')
      .slice(0, 8);
  };
}

const memoName = ({ database, tablePrefix }: Installation): string =>
  `magento ${database.host} ${database.name} ${tablePrefix}`;

export async function readBaseline(
  tx: Pick<Transaction, 'memo'>,
  installation: Installation,
): Promise<Baseline | undefined> {
  const memo = await tx.memo.findUnique({ where: { name: memoName(installation) } });
  return memo ? new Map(JSON.parse(memo.text) as [string, string][]) : undefined;
}

export async function writeBaseline(
  tx: Pick<Transaction, 'memo'>,
  installation: Installation,
  baseline: Baseline,
): Promise<void> {
  const [name, text] = [memoName(installation), JSON.stringify([...baseline])];
  await tx.memo.upsert({ where: { name }, create: { name, text }, update: { text } });
}
