import { type Actor, requireShopWide } from '../access/index.ts';
import { commit, type Shop } from '../config/index.ts';
import type { Installation } from '../magento/index.ts';
import { inMagento, readMagento } from '../magento/index.ts';
import type { Imported } from '../transfer/index.ts';
import { type ImportPlan, invalidValues, planImport, scopeLocator } from '../transfer/index.ts';
import type { Entry, Skipped, ValueFile } from '../value-files/index.ts';
import { type Baseline, digester, partsOfKey, readBaseline, rowsByKey, writeBaseline } from './baseline.ts';

/** The rows that Magento has changed or deleted since the baseline. A row that only we changed stays, unless overwritten. */
function planPull(
  shop: Shop,
  actor: Actor,
  installation: Installation,
  remote: ValueFile,
  baseline: Baseline,
  overwrite: boolean,
): { plan: ImportPlan; next: Baseline } {
  const { snapshot } = shop;
  const digest = digester(shop, installation);
  const theirs = rowsByKey(remote);
  const next: Baseline = new Map([...theirs].map(([key, { path, value }]) => [key, digest(path, value) ?? '']));

  const settled = new Set([...theirs].filter(([key]) => next.get(key) === baseline.get(key)).map(([, entry]) => entry));
  const deleted = new Map(
    [...baseline.keys()].filter((key) => !theirs.has(key)).map((key) => [key, removalOf(key, remote.name)]),
  );
  const locate = scopeLocator(snapshot.stores, remote.stores);
  const ourDigest = ({ path, scope }: Entry): string | undefined => {
    const ours = locate(scope);
    return ours === undefined ? undefined : digest(path, snapshot.row(path, ours)?.value);
  };
  const replaced = [...theirs, ...deleted]
    .filter(
      ([key, entry]) =>
        !settled.has(entry) && baseline.has(key) && ![baseline.get(key), next.get(key)].includes(ourDigest(entry)),
    )
    .map(
      ([, { place, path }]): Skipped => ({
        place,
        path,
        reason: "It was changed on both sides. Magento's value wins; yours is in the history.",
      }),
    );

  // A store that we have lost comes back with all its rows.
  const entries = [
    ...remote.entries.filter((entry) => overwrite || !settled.has(entry) || locate(entry.scope) === undefined),
    ...deleted.values(),
  ];
  const plan = planImport(shop, actor, [{ ...remote, entries }]);
  // A row that could not be taken in is not one that we deleted, and a push must leave it alone.
  const refused = new Set(plan.skipped.map(({ place }) => place));
  for (const [key, { place }] of theirs) {
    if (!refused.has(place)) continue;
    const known = baseline.get(key);
    if (known === undefined) next.delete(key);
    else next.set(key, known);
  }
  return { plan: { ...plan, warnings: [...replaced, ...plan.warnings] }, next };
}

function removalOf(key: string, place: string): Entry {
  const { type, code, path } = partsOfKey(key);
  return { scope: { type, code }, path, value: undefined, place };
}

/** Takes in the installation's stores and rows as one change set, and remembers how they stood, for a later push. */
export async function pullMagento(
  shop: Shop,
  actor: Actor,
  installation: Installation,
  { dryRun = false, overwrite = false } = {},
): Promise<Imported> {
  requireShopWide(actor, null, 'write', 'pull from Magento');
  const remote = await inMagento(installation, (magento) => readMagento(magento, installation));
  const before = shop.snapshot;
  const known = (await readBaseline(await shop.db.client(), installation)) ?? new Map();
  let { plan, next } = planPull(shop, actor, installation, remote, known, overwrite);
  const invalid = await invalidValues({ snapshot: before, keys: shop.keys }, plan);

  const { revision } = dryRun
    ? before
    : await commit(shop, actor, async (snapshot, { tx }) => {
        if (snapshot !== before) ({ plan, next } = planPull(shop, actor, installation, remote, known, overwrite));
        await writeBaseline(tx, installation, next);
        return { kind: 'import', note: `Pull from ${remote.name}`, writes: plan.writes, stores: plan.stores };
      });
  return { ...plan, warnings: [...plan.warnings, ...invalid], revision };
}
