export type { Assignment, ChangeSet, Target } from './change-set.ts';
export { changeStores } from './change-stores.ts';
export { checkChanges } from './check-changes.ts';
export { requireNoClash } from './clashes.ts';
export { type Committed, changesOf, commit, type Plan, type Write } from './commit.ts';
export { savableEdits } from './editable-fields.ts';
export { listStores, type StoreList } from './list-stores.ts';
export { type LockOutcome, removeLock, setLock } from './locks/change-lock.ts';
export {
  formatOfLockFile,
  type LockTarget,
  lockFiles,
  parseLockFile,
  readForEditing,
  readLockFile,
} from './locks/lock-files.ts';
export type { Lock, Locks } from './locks/locks.ts';
export { modelContext } from './model-context.ts';
export { type ModuleReport, moduleReport } from './module-report.ts';
export { canAccessPath, canAccessSection, requirePath, requireScope, requireWriter } from './permissions.ts';
export { refusalOf, requireUnlocked } from './preconditions.ts';
export { pressButton } from './press-button.ts';
export { type Effects, previewStores, type StoresPreview, type ValueEffect } from './preview-stores.ts';
export { isUnder, MASK, masked, type Reading, type ReadOptions, readValue, readValues, storagePathOf } from './read.ts';
export { type Revision, type RevisionKind, readRevisions, readToReplay } from './revisions.ts';
export { type Change, type Row, type Stamp, scopeColumns, scopeOfColumns } from './rows.ts';
export { addSampleStores } from './samples.ts';
export { type Saved, save } from './save.ts';
export { isInClear, seal } from './seal.ts';
export { type Environment, installationFile, readSettings, type Settings } from './settings.ts';
export { openShop, type Shop, type ShopChange, type ShopState, schemaOf } from './shop.ts';
export { isSingleStore, SINGLE_STORE_PATH } from './single-store.ts';
export { type Resolved, Snapshot } from './snapshot.ts';
export { pathFault, valueFault } from './storable.ts';
export { type SingleStoreSetting, type StoresOverview, storesOverview } from './stores-overview.ts';
export { readUpload } from './uploads/read-upload.ts';
export { storeUpload } from './uploads/store-upload.ts';
