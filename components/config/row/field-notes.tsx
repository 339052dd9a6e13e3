import { CircleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { Notice } from '../../ui/notice.tsx';
import { OnDemand } from '../../ui/on-demand.tsx';
import { listed } from '../../ui/phrases.ts';
import { ComingAt } from '../coming-values.tsx';
import { useEditor, useSelected } from '../editor-context.ts';
import type { FormField } from '../model/outline.ts';
import { Links, RichText } from '../module-text.tsx';
import { OverridesList } from './overrides-button.tsx';

/** All that is said under a control. */
export function FieldNotes({ field, id, error }: { field: FormField; id: string; error?: string }): ReactNode {
  const editor = useEditor();
  const { comment, unfilled, below } = useSelected(
    ({ sheet }) => ({
      comment: sheet.known.comments.get(field.index) ?? field.view.comment,
      unfilled:
        field.view.requires &&
        sheet
          .unfilled(field)
          .map(({ view }) => `“${view.label}”`)
          .join('\n'),
      below: sheet.saved(field).below,
    }),
    field.path,
  );
  const isBare = field.type === 'note' && !comment && !field.view.links && !editor.sheet.saved(field).value;
  const note =
    field.view.inMagento ??
    (isBare ? 'In Magento, the module’s PHP draws this. It holds no setting.' : editor.listOf(field)?.note);

  return (
    <>
      <div id={id} className="flex flex-col gap-1 text-xs leading-normal text-muted empty:hidden">
        {error && (
          <p className="flex gap-1 font-medium text-danger wrap-anywhere">
            <CircleAlert className="mt-0.5 size-3.5" />
            {error}
          </p>
        )}
        <ComingAt field={field} />
        {unfilled && <p className="text-warning">Fill in {listed(unfilled.split('\n'))} to switch this on.</p>}
        {comment && <RichText html={comment} />}
        <Links view={field.view} />
        {note && <p className="italic wrap-anywhere">{note}</p>}
      </div>
      {/* With no scope switcher, this is the only place in which such a value can be seen. */}
      {editor.view.isSingleStore && below && (
        <Notice tone="warning" title="Another value still applies in the store">
          <OnDemand>
            <OverridesList field={field} />
          </OnDemand>
        </Notice>
      )}
    </>
  );
}
