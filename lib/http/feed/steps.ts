import { isUnder, type Revision, type Snapshot } from '../../config/index.ts';
import { storeScope, type TypeID, websiteScope } from '../../scope/index.ts';
import { diffStores } from '../../stores/index.ts';
import { BASE_URL_PATHS, hasPlaceholder } from './viewer.ts';

/** What one event tells of. */
export interface Step {
  readonly before: Snapshot;
  readonly after: Snapshot;
  /** Those whose values may differ. */
  readonly paths: readonly string[];
  /** Nothing differs outside these scopes and those below them. Undefined when it may differ anywhere. */
  readonly within?: ReadonlySet<TypeID>;
  readonly storesChanged: boolean;
}

/** Past this, looking at every path is quicker than looking for those under each changed one. */
const MANY_PATHS = 50;

export function wholeStep(before: Snapshot, after: Snapshot): Step {
  const paths = [...new Set([...before.paths, ...after.paths])];
  return { before, after, paths, storesChanged: before.stores !== after.stores };
}

/** The websites and store views that came, went or changed: a code picks defaults, and a website is inherited from. */
function reshapedScopes(before: Snapshot, after: Snapshot): TypeID[] {
  if (before.stores === after.stores) return [];
  return diffStores(before.stores, after.stores).flatMap(({ level, id }) =>
    level === 'group' ? [] : level === 'website' ? websiteScope(id) : storeScope(id),
  );
}

function pathsWithPlaceholders({ schema, rows, locks }: Snapshot): string[] {
  const { default: atDefault, websites, stores } = schema.defaults;
  const inDefaults = [atDefault, ...Object.values(websites), ...Object.values(stores)].flatMap((values) =>
    Object.keys(values).filter((path) => hasPlaceholder(values[path])),
  );
  const saved = [...rows, ...locks.byPath].flatMap(([path, byScope]) =>
    [...byScope.values()].some(({ value }) => hasPlaceholder(value)) ? path : [],
  );
  return [...inDefaults, ...saved];
}

function stepOf(before: Snapshot, after: Snapshot, { changes, storeChanges }: Revision): Step {
  const changed = [...new Set(changes.map(({ path }) => path))];
  const storesChanged = storeChanges.length > 0 || before.stores !== after.stores;
  if (before.surroundings !== after.surroundings) return { ...wholeStep(before, after), storesChanged };

  const reshaped = reshapedScopes(before, after);
  const within = new Set([...changes.map(({ scope }) => scope), ...reshaped]);
  if (reshaped.length > 0 || changed.length > MANY_PATHS) return { ...wholeStep(before, after), within, storesChanged };

  const { default: atDefault, websites, stores } = after.schema.defaults;
  const covered = [atDefault, ...Object.values(websites), ...Object.values(stores)].flatMap((values) =>
    Object.keys(values).filter((path) => changed.some((above) => isUnder(path, above))),
  );
  const filled = BASE_URL_PATHS.some((path) => changed.includes(path)) ? pathsWithPlaceholders(after) : [];
  return { before, after, paths: [...new Set([...changed, ...covered, ...filled])], within, storesChanged };
}

function rewound(newest: Snapshot, revisions: readonly Revision[], { stamp }: Revision): Snapshot {
  const undoing = revisions.flatMap(({ changes }) => changes).map((change) => ({ ...change, after: change.before }));
  return newest.with({ ...stamp, revision: stamp.revision - 1 }, undoing.reverse());
}

/**
 * One step for each of the revisions that led to `newest`, with the rows as they were then. History keeps no locks and
 * no modules, so those are today's, as are the stores; `known` is what the follower held before, where we know it.
 */
export function* stepsTo(newest: Snapshot, revisions: readonly Revision[], known?: Snapshot): Generator<Step> {
  const [first] = revisions;
  if (!first) return;
  if (known && revisions.length === 1) {
    yield stepOf(known, newest, first);
    return;
  }
  let rows = rewound(newest, revisions, first);
  let before = known ?? rows;
  for (const revision of revisions) {
    rows = rows.with(revision.stamp, revision.changes);
    yield stepOf(before, rows, revision);
    before = rows;
  }
}
