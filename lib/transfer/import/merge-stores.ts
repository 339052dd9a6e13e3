import { isRefusal, Refusal } from '../../refusal/index.ts';
import { type Stores, type StoreTree, settle } from '../../stores/index.ts';

type Incoming = Omit<Stores, 'lastIds'>;
interface Item {
  readonly id: number;
  readonly code: string;
}

/** Our id for each of theirs: that of our item with the same code, else their own if it is free, else a new one. */
function matchIds(ours: readonly Item[], theirs: readonly Item[], lastId: number): (id: number) => number {
  const byCode = new Map(ours.map(({ id, code }) => [code.toLowerCase(), id]));
  const taken = new Set(ours.map(({ id }) => id));
  let highest = theirs.reduce((max, { id }) => Math.max(max, id), lastId);
  const ids = new Map(
    theirs.map(({ id, code }) => [id, byCode.get(code.toLowerCase()) ?? (taken.has(id) ? ++highest : id)]),
  );
  return (id) => ids.get(id) ?? 0;
}

function overlay<Each extends Item>(ours: readonly Each[], theirs: readonly Each[]): Each[] {
  const replaced = new Set(theirs.map(({ id }) => id));
  return [...ours.filter(({ id }) => !replaced.has(id)), ...theirs];
}

/** Real shops have codes that our own forms would refuse, so this asks only for what can be stored. */
function requireStorable({ websites, groups, views }: Incoming): void {
  const odd = [...websites, ...groups, ...views].find(
    ({ code, name }) => code === '' || code.length > 255 || /[\p{Cc}\p{Cs}]/u.test(code) || /[\0\p{Cs}]/u.test(name),
  );
  if (odd) throw new Refusal('invalid', `The one with the id ${odd.id} has no usable code or name.`);
  const unrooted = groups.find(({ rootCategoryId: id }) => !Number.isInteger(id) || id < 0 || id >= 2 ** 31);
  if (unrooted) throw new Refusal('invalid', `The store group "${unrooted.code}" has a root category that is no id.`);
}

/** Lays a file's stores over ours, matching them by code. It removes none. */
export function mergeStores(ours: Stores, theirs: Incoming, file: string): StoreTree {
  const website = matchIds(ours.websites, theirs.websites, ours.lastIds.website);
  const group = matchIds(ours.groups, theirs.groups, ours.lastIds.group);
  const view = matchIds(ours.views, theirs.views, ours.lastIds.view);
  const websites = overlay(
    ours.websites,
    theirs.websites.map((each) => ({ ...each, id: website(each.id), defaultGroupId: group(each.defaultGroupId) })),
  );
  const theirDefault = theirs.websites.find(({ isDefault }) => isDefault);
  const defaultId = theirDefault
    ? website(theirDefault.id)
    : (ours.websites.find(({ isDefault }) => isDefault) ?? websites[0])?.id;
  // Magento's groups have no sort order, so ours stays.
  const groupOrder = new Map(ours.groups.map(({ id, sortOrder }) => [id, sortOrder]));

  try {
    requireStorable(theirs);
    return settle({
      websites: websites.map((each) => ({ ...each, isDefault: each.id === defaultId })),
      groups: overlay(
        ours.groups,
        theirs.groups.map((each) => ({
          ...each,
          id: group(each.id),
          websiteId: website(each.websiteId),
          defaultViewId: view(each.defaultViewId),
          sortOrder: each.sortOrder || (groupOrder.get(group(each.id)) ?? 0),
        })),
      ),
      views: overlay(
        ours.views,
        theirs.views.map((each) => ({
          ...each,
          id: view(each.id),
          websiteId: website(each.websiteId),
          groupId: group(each.groupId),
        })),
      ),
      lastIds: ours.lastIds,
    });
  } catch (error) {
    throw isRefusal(error)
      ? new Refusal('invalid', `The stores in ${file} cannot be imported. ${error.message}`)
      : error;
  }
}
