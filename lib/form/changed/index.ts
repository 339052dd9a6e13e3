export { type CleanUpPreview, type CleanUpRequest, cleanUp, previewCleanUp } from './clean-up.ts';
export type { ChangedSetting } from './describe-holding.ts';
export { fieldsByStoragePath } from './describe-holding.ts';
export type { Clutter } from './holdings.ts';
export { isDeclared } from './holdings.ts';
export { type ChangedList, type ChangedSettings, listChanged } from './list-changed.ts';
