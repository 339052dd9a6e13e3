import { type ComponentType, type CSSProperties, memo, type ReactNode } from 'react';
import { Badge } from '../ui/badge.tsx';
import { useEditor, useSelected } from './editor-context.ts';
import type { Editor } from './model/editor.ts';
import { matching } from './model/filter.ts';
import type { Folds } from './model/folds.ts';
import { methodState, OFF } from './model/methods.ts';
import { type FormElement, type FormField, type FormGroup, lineOf } from './model/outline.ts';
import { LabelText, Links, RichText } from './module-text.tsx';
import { useArrival } from './use-arrival.ts';
import { goesBelow } from './use-filter.ts';

const HEADINGS = ['h2', 'h3', 'h4', 'h5'] as const;

/**
 * The number of fields from which a page is long. There, each keystroke would pay for all the groups that are out of
 * sight.
 */
const LONG_PAGE = 200;
const USUAL_ROW_REM = 3.5;

/** A guess at the height of elements that have not been laid out. */
export function heightOf(folds: Folds, elements: readonly FormElement[]): string {
  return `${folds.onView(elements).length * USUAL_ROW_REM}rem`;
}

function laidOutWhenNear({ sheet, folds }: Editor, group: FormGroup): CSSProperties | undefined {
  const first = group.children.find((child) => folds.admits(child));
  if (sheet.outline.fields.length <= LONG_PAGE || !folds.backlog.isLate(first ?? group)) return undefined;
  return { contentVisibility: 'auto', containIntrinsicBlockSize: `auto ${heightOf(folds, group.children)}` };
}

type Summary = {
  readonly invalid: number;
  readonly unsaved: number;
  readonly own: number;
  readonly below: number;
  readonly method: string | undefined;
};

const NO_SUMMARY: Summary = { invalid: 0, unsaved: 0, own: 0, below: 0, method: undefined };

/** What a closed group would otherwise hide. */
function summaryOf(editor: Editor, group: FormGroup): Summary {
  const { sheet, view } = editor;
  const isWithin = (field: FormField): boolean => lineOf(field).includes(group);
  return {
    invalid: editor.invalid().filter(isWithin).length,
    unsaved: sheet.changes.filter(({ field }) => isWithin(field)).length,
    own: matching(sheet, 'set', view.scope, group.fields).length,
    below: goesBelow(view) ? matching(sheet, 'below', view.scope, group.fields).length : 0,
    method: methodState(sheet, group),
  };
}

interface GroupPanelProps {
  readonly group: FormGroup;
  /** Draws what it holds, which may be groups again. */
  readonly Elements: ComponentType<{ elements: readonly FormElement[]; parent: FormGroup }>;
}

export const GroupPanel = memo(function GroupPanel({ group, Elements }: GroupPanelProps): ReactNode {
  const editor = useEditor();
  const { isOpen, isAwaited, invalid, unsaved, own, below, method } = useSelected((editor) => {
    const isOpen = editor.folds.isOpen(group);
    return { isOpen, isAwaited: editor.folds.awaited === group, ...(isOpen ? NO_SUMMARY : summaryOf(editor, group)) };
  }, group.path);
  const header = useArrival<HTMLDivElement>(isAwaited, 'start');
  const Heading = HEADINGS[lineOf(group).length - 1] ?? 'h6';
  const { view } = group;

  return (
    <section data-group={group.path} className={group.parent ? 'fold fold-inner' : 'fold'}>
      <div ref={header} className="fold-head">
        <Heading className="min-w-0 flex-1">
          <button
            type="button"
            data-entry
            aria-expanded={isOpen}
            className="disclosure fold-button"
            onClick={() => editor.folds.setOpen([group], !isOpen)}
          >
            <LabelText view={view} />
          </button>
        </Heading>
        {invalid + unsaved === 0 && below > 0 && <span className="fold-below">{below} overridden below</span>}
        {invalid > 0 && <Badge tone="danger">{invalid} to correct</Badge>}
        {invalid === 0 && unsaved > 0 && <span className="mark mark-edited">{unsaved} edited</span>}
        {invalid + unsaved === 0 && own > 0 && <span className="mark">{own} set here</span>}
        {method && <span className={method === OFF ? 'method' : 'method method-on'}>{method}</span>}
      </div>
      {isOpen && (
        <div className="border-t py-2" style={laidOutWhenNear(editor, group)}>
          {(view.comment || view.links) && (
            <div className="max-w-3xl space-y-1 px-4 pt-1 pb-2 text-muted">
              {view.comment && <RichText html={view.comment} />}
              <Links view={view} />
            </div>
          )}
          {group.children.length === 0 && !view.comment && !view.links && (
            <p className="px-4 py-1 text-muted">
              In Magento, the module’s PHP draws this part. It has no settings here.
            </p>
          )}
          <Elements elements={group.children} parent={group} />
        </div>
      )}
    </section>
  );
});
