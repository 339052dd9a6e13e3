import { existsSync } from 'node:fs';
import { type Actor, requireShopWide } from '../../access/index.ts';
import { editPhpReturn, toPhp } from '../../php/index.ts';
import { type Problem, Refusal } from '../../refusal/index.ts';
import { type Value, withShopIds } from '../../schema/index.ts';
import { replaceFile } from '../../secrets/index.ts';
import type { Entry } from '../../value-files/index.ts';
import { storagePathOf } from '../read/read.ts';
import type { Shop } from '../shop/shop.ts';
import { missingFiles } from '../uploads/missing-files.ts';
import type { Target } from '../write/change-set.ts';
import { checkChanges } from '../write/check-changes.ts';
import { commit } from '../write/commit.ts';
import { requireExisting } from '../write/preconditions.ts';
import { isInClear } from '../write/seal.ts';
import { noteFault, valueFault } from '../write/storable.ts';
import { type LockTarget, parseLockFile, readForEditing, targetFile } from './lock-files.ts';
import { scopeOfRef } from './read-locks.ts';

export interface LockRequest extends Target {
  readonly target: LockTarget;
  readonly note?: string | undefined;
}

export interface LockOutcome {
  readonly revision: number;
  readonly file: string;
  readonly warnings: readonly Problem[];
}

/** Checks a value as a save does, and writes it to a locked file. A row at the same place stays, and returns with the lock's removal. */
export async function setLock(
  shop: Shop,
  actor: Actor,
  request: LockRequest & { readonly value: Value },
): Promise<LockOutcome> {
  const { path, scope, file } = await prepare(shop, actor, request);
  const { writes, warnings: ofValue } = await checkChanges(shop, actor, { set: [request] }, { isAlone: true });
  const warnings = [...ofValue, ...(await missingFiles(shop, writes))];
  const checked = writes.findLast((write) => write.path === path && write.scope === scope);
  if (checked?.value === undefined) throw new Refusal('invalid', `Give the value of ${path} itself to lock it.`);
  // Magento reads the file too.
  const clear = withShopIds(shop.snapshot, path, checked.value);

  let written: Value = null;
  const { revision } = await commit(shop, actor, async ({ schema, stores }) => {
    const { text, held } = await open(shop, file, { path, scope });
    const isSecret = schema.secretPaths.has(path);
    const heldValue = held.at(-1)?.value;
    if (heldValue !== undefined && (heldValue && isSecret ? shop.keys.decrypt(heldValue) : heldValue) === clear) {
      written = heldValue;
      return { kind: 'lock', writes: [] };
    }
    written = clear && isSecret ? shop.keys.encrypt(clear) : clear;
    refuseIf(valueFault(written));
    const { type, code } = stores.describe(scope);
    const keys = held.at(-1)?.keys ?? ['system', type, ...(code === null ? [] : [code]), ...path.split('/')];
    const lockChange = { path, scope, before: forHistory(shop, path, heldValue), after: written };
    await replaceFile(
      file,
      await editPhpReturn(text, { keys, value: written }, { file, env: shop.settings.environment }),
    );
    return { kind: 'lock', note: describe('Locked', shop, { ...request, path }), writes: [], noted: [lockChange] };
  });
  // What a backend model writes beside the value, such as a cron expression, goes into rows as after a save.
  const companions = writes.filter((write) => write !== checked);
  if (companions.length > 0)
    await commit(shop, actor, () => ({ kind: 'save', note: request.note, writes: companions }));

  const winners = shop.snapshot.overridesBelow(path, scope).map((own) => shop.snapshot.stores.describe(own.scope).name);
  const lock = shop.snapshot.lockOn(path, scope);
  const remarks = [
    lock && lock.value !== written && `${lock.name} locks ${path} too, and wins.`,
    winners.length > 0 && `${path} has a value of its own, which still wins, at: ${winners.join(', ')}.`,
  ];
  return {
    revision,
    file,
    warnings: [...warnings, ...remarks.flatMap((message) => (message ? { path, scope, message } : []))],
  };
}

export async function removeLock(shop: Shop, actor: Actor, request: LockRequest): Promise<LockOutcome> {
  const { path, scope, file } = await prepare(shop, actor, request);
  const { revision } = await commit(shop, actor, async (snapshot) => {
    let { text, held } = await open(shop, file, { path, scope });
    if (held.length === 0) {
      const lock = snapshot.lockOn(path, scope);
      const hint = lock ? ` It is locked by ${lock.name}, at ${snapshot.stores.describe(lock.scope).name}.` : '';
      throw new Refusal(
        'not-found',
        `${file} does not lock ${path} at ${snapshot.stores.describe(scope).name}.${hint}`,
      );
    }
    const lockChange = { path, scope, before: forHistory(shop, path, held.at(-1)?.value), after: undefined };
    for (const { keys = [] } of held) {
      text = await editPhpReturn(text, { keys, value: undefined }, { file, env: shop.settings.environment });
    }
    await replaceFile(file, text);
    return { kind: 'lock', note: describe('Unlocked', shop, { ...request, path }), writes: [], noted: [lockChange] };
  });
  const lock = shop.snapshot.lockOn(path, scope);
  return {
    revision,
    file,
    warnings: lock ? [{ path, scope, message: `${path} is still locked by ${lock.name}.` }] : [],
  };
}

async function prepare(shop: Shop, actor: Actor, request: LockRequest): Promise<Target & { file: string }> {
  requireShopWide(actor, null, 'write', 'change locks');
  await shop.refresh();
  requireExisting(shop.snapshot, [request]);
  const path = storagePathOf(shop.snapshot.schema, request.path);
  // The file is written before the revision, so nothing about the revision may be refused afterwards.
  refuseIf(noteFault(describe('Unlocked', shop, { ...request, path })));
  return { path, scope: request.scope, file: targetFile(shop.settings, request.target) };
}

async function open(shop: Shop, file: string, { path, scope }: Target): Promise<{ text: string; held: Entry[] }> {
  const { schema, stores } = shop.snapshot;
  const text = existsSync(file) ? readForEditing(file) : toPhp(new Map());
  const { entries } = await parseLockFile(text, file, shop.settings, schema);
  return { text, held: entries.filter((entry) => entry.path === path && scopeOfRef(stores, entry.scope) === scope) };
}

/** A file may hold a secret in clear, or a text that is no value and so locked nothing; history holds neither. */
function forHistory(shop: Shop, path: string, held: Value | undefined): Value | undefined {
  if (!held) return held;
  if (valueFault(held)) return undefined;
  return shop.snapshot.schema.secretPaths.has(path) && isInClear(shop, path, held) ? shop.keys.encrypt(held) : held;
}

/** Without the value: a note is shown to people who may not read the path. */
function describe(verb: string, { snapshot }: Shop, { path, scope, target, note }: LockRequest): string {
  return `${verb} ${path} at ${snapshot.stores.describe(scope).name} in ${target}.php${note ? `: ${note}` : ''}`;
}

function refuseIf(fault: string | undefined): void {
  if (fault) throw new Refusal('invalid', fault);
}
