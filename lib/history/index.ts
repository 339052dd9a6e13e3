export { type HistoryEntry, type HistoryFilter, listHistory, revisionAt } from './list-history.ts';
export { canUndo, planUndo, type Undo } from './plan-undo.ts';
export { undo } from './undo.ts';
