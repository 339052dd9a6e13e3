export { inheritedBefore } from './inherited-then.ts';
export { type HistoryChange, type HistoryEntry, type HistoryFilter, listHistory, revisionAt } from './list-history.ts';
export { planUndo, type Undo } from './plan-undo.ts';
export { findDeletedScope } from './store-history.ts';
export { undo } from './undo.ts';
export { canUndo, mayUndoWhole } from './undo-rights.ts';
