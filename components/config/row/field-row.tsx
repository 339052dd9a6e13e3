import { memo, type ReactNode, useId } from 'react';
import { cx } from '../../ui/cx.ts';
import { Tooltip } from '../../ui/tooltip.tsx';
import { useEditor, useSelected } from '../editor-context.ts';
import type { FormField } from '../model/outline.ts';
import { LabelText, RichText } from '../module-text.tsx';
import { ShopClashes } from '../shop-clashes.tsx';
import { useArrival } from '../use-arrival.ts';
import { Clash } from './clash.tsx';
import { FieldInput } from './field-input.tsx';
import { FieldMenu } from './field-menu.tsx';
import { FieldNotes } from './field-notes.tsx';
import { FieldSource } from './field-source.tsx';
import { type RowProps, rowFacts } from './row-facts.ts';

const REACH = { default: ' [global]', websites: ' [website]', stores: ' [store\u00a0view]' };

export const FieldRow = memo(function FieldRow({ field }: { field: FormField }): ReactNode {
  const id = useId();
  const editor = useEditor();
  const facts = useSelected((editor) => rowFacts(editor, field), field.path);
  const ref = useArrival<HTMLDivElement>(facts.isAwaited);
  const row = { editor, field, facts, id };
  const hasValue = field.view.holds !== 'nothing';
  const isHeading = field.type === 'heading';
  const isSet = hasValue && facts.saved.row !== undefined;

  return (
    <div
      ref={ref}
      tabIndex={-1}
      data-path={field.path}
      className={cx(
        'row',
        isHeading && 'row-heading',
        !field.parent && 'row-alone',
        facts.isChanged ? 'row-edited' : isSet && 'row-set',
      )}
    >
      {!isHeading && <Caption {...row} />}
      <div className="row-body">
        <FieldInput {...row} />
        <FieldNotes {...row} />
        {(facts.clashes || facts.isLinked) && (
          <div className="mt-1 space-y-1 empty:hidden">
            {facts.clashes && <Clash field={field} />}
            {facts.isLinked && <ShopClashes field={field} />}
          </div>
        )}
      </div>
      {hasValue && <FieldSource {...row} />}
      {hasValue && <FieldMenu editor={editor} field={field} />}
    </div>
  );
});

function Caption({ editor, field: { view }, facts: { saved, isChanged }, id }: RowProps): ReactNode {
  const hasValue = view.holds !== 'nothing';
  const isSet = hasValue && saved.row !== undefined && !saved.origin?.proposal;
  return (
    <div className="row-caption">
      <label id={`${id}-label`} htmlFor={view.holds ? undefined : id}>
        {view.labelHtml ? <LabelText view={view} /> : view.label}
      </label>
      {view.tooltips && (
        <Tooltip content={view.tooltips.map((html) => <RichText key={html} html={html} className="not-first:mt-1" />)}>
          <button type="button" aria-label="Explain" className="explain" />
        </Tooltip>
      )}
      {hasValue && !editor.view.isSingleStore && (
        <span className="text-xs text-muted">{REACH[view.reach ?? 'default']}</span>
      )}
      {(isChanged || isSet) && (
        <>
          {' '}
          <span className={cx('mark', isChanged && 'mark-edited')}>{isChanged ? 'Edited' : 'Set here'}</span>
        </>
      )}
    </div>
  );
}
