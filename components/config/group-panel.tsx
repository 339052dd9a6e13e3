import { type CSSProperties, type ReactNode, useMemo } from 'react';
import { Badge } from '../ui/badge.tsx';
import { cx } from '../ui/cx.ts';
import { useEditor, useSelected } from './editor-context.ts';
import { type FormGroup, fieldsIn, lineOf } from './model/outline.ts';
import { LabelText, Links, RichText } from './module-text.tsx';
import { useArrival } from './use-arrival.ts';

const HEADINGS = ['h2', 'h3', 'h4', 'h5'] as const;

/** In fields. On a longer page, each keystroke would pay for all the groups that are out of sight. */
const LONG_PAGE = 200;
const USUAL_ROW_REM = 4;

function laidOutWhenNear(group: FormGroup): CSSProperties {
  const height = group.children.length * USUAL_ROW_REM;
  return { contentVisibility: 'auto', containIntrinsicBlockSize: `auto ${height}rem` };
}

interface GroupPanelProps {
  readonly group: FormGroup;
  readonly depth: number;
  /** Drawn only while the group is open. */
  readonly children: ReactNode;
}

export function GroupPanel({ group, depth, children }: GroupPanelProps): ReactNode {
  const editor = useEditor();
  const { isOpen } = useSelected(({ folds }) => ({ isOpen: folds.isOpen(group) }), group.path);
  const header = useArrival<HTMLDivElement>(group.path);
  const Heading = HEADINGS[depth] ?? 'h6';
  const { view } = group;
  const isLongPage = editor.sheet.outline.fields.length > LONG_PAGE;

  return (
    <section
      data-group={group.path}
      // Isolated, so that the browser repaints only the group in which something has changed.
      className={cx('isolate rounded-lg border', depth === 0 ? 'bg-surface' : 'mx-2 my-1 @2xl:mx-4')}
    >
      <div
        ref={header}
        className={cx(
          'relative flex items-center gap-2 rounded-[7px] pr-3 hover:bg-subtle',
          isOpen && 'rounded-b-none',
        )}
      >
        <Heading className={cx('min-w-0 flex-1', depth === 0 ? 'font-semibold' : 'font-medium')}>
          <button
            type="button"
            data-entry
            aria-expanded={isOpen}
            className={cx(
              'disclosure flex w-full items-center gap-2 pl-3 text-left wrap-anywhere outline-none',
              'after:absolute after:inset-0 after:rounded-[7px] after:outline-accent focus-visible:after:outline-2',
              depth === 0 ? 'py-2.5' : 'py-2',
            )}
            onClick={() => editor.folds.setOpen([group], !isOpen)}
          >
            <LabelText view={view} />
          </button>
        </Heading>
        {!isOpen && <Summary group={group} />}
      </div>
      {isOpen && (
        <div className="border-t pt-2" style={isLongPage ? laidOutWhenNear(group) : undefined}>
          {(view.comment || view.links) && (
            <div className="flex max-w-3xl flex-col gap-1 px-4 pt-1 pb-2 text-muted">
              {view.comment && <RichText html={view.comment} />}
              <Links view={view} />
            </div>
          )}
          {group.children.length === 0 && !view.comment && !view.links && (
            <p className="px-4 pt-1 text-muted">
              In Magento, the module’s PHP draws this part. It has no settings here.
            </p>
          )}
          {children}
        </div>
      )}
    </section>
  );
}

/** What a closed group would otherwise hide. */
function Summary({ group }: { group: FormGroup }): ReactNode {
  const { saved, unsaved, invalid } = useSelected((editor) => ({
    saved: editor.sheet.known.saved,
    unsaved: editor.sheet.changes.filter(({ field }) => lineOf(field).includes(group)).length,
    invalid: editor.invalid().filter((field) => lineOf(field).includes(group)).length,
  }));
  const own = useMemo(
    () => fieldsIn(group).filter(({ storagePath }) => saved.get(storagePath)?.row !== undefined).length,
    [group, saved],
  );
  if (invalid > 0) return <Badge tone="danger">{invalid} to correct</Badge>;
  if (unsaved > 0) return <Badge tone="info">{unsaved} edited</Badge>;
  return own > 0 && <span className="text-xs whitespace-nowrap text-muted">{own} set here</span>;
}
