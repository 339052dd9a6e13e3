import type { Declarations } from '../../declarations.ts';
import type { WidgetDeclarations } from '../../widget.ts';

/** Reads the files every time: they are few and small, and nothing but one page and lint needs them. */
export async function readWidgets({ modules }: Pick<Declarations, 'modules'>): Promise<WidgetDeclarations> {
  return (await import('./merge-widgets.ts')).mergeWidgets(modules);
}
