export type * from './section-view.ts';
