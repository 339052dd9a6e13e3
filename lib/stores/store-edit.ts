import { addGroup, addView, addWebsite } from './add-store.ts';
import { codeFromName } from './code-from-name.ts';
import { deleteStore } from './delete-store.ts';
import type { Level } from './levels.ts';
import { moveGroup, moveView, reorderStore } from './move-store.ts';
import type { StoreTree } from './store-tree.ts';
import { type StoreUpdate, updateStore } from './update-store.ts';

/** One change to the stores, as data, so that the same one can be previewed and then applied. */
export type StoreEdit = { readonly level: Level; readonly code: string } & (
  | /** An empty code is made from the name. `parent` is the code of a group's website or a store view's group. */
  { readonly kind: 'create'; readonly name?: string | undefined; readonly parent?: string | undefined }
  | { readonly kind: 'update'; readonly update: StoreUpdate }
  | { readonly kind: 'move'; readonly level: 'group' | 'view'; readonly parent: string }
  | { readonly kind: 'reorder'; readonly position: number }
  | { readonly kind: 'delete' }
);

function create(tree: StoreTree, { level, name, parent = '', ...edit }: StoreEdit & { kind: 'create' }): StoreTree {
  const code = edit.code === '' && name !== undefined ? codeFromName(tree, level, name) : edit.code;
  if (level === 'website') return addWebsite(tree, { code, name });
  return level === 'group'
    ? addGroup(tree, { code, name, website: parent })
    : addView(tree, { code, name, group: parent });
}

export function applyEdit(tree: StoreTree, edit: StoreEdit): StoreTree {
  const { level, code } = edit;
  switch (edit.kind) {
    case 'create':
      return create(tree, edit);
    case 'update':
      return updateStore(tree, level, code, edit.update);
    case 'move':
      return (level === 'group' ? moveGroup : moveView)(tree, code, edit.parent);
    case 'reorder':
      return reorderStore(tree, level, code, edit.position);
    case 'delete':
      return deleteStore(tree, level, code);
  }
}
