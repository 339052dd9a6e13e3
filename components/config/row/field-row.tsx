import { CircleHelp } from 'lucide-react';
import { type ReactNode, useId } from 'react';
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

const REACH = { default: 'global', websites: 'website', stores: 'store view' };

export function FieldRow({ field }: { field: FormField }): ReactNode {
  const id = useId();
  const ref = useArrival<HTMLDivElement>(field.path);
  const { isChanged, clashes, isLinked, error } = useSelected(
    (editor) => ({
      isChanged: editor.sheet.isChanged(field),
      clashes: editor.sheet.clashes(field),
      isLinked: editor.sheet.known.isLinked,
      error: editor.errorOf(field),
    }),
    field.path,
  );
  const { view } = field;
  const hasValue = view.holds !== 'nothing';
  const isHeading = field.type === 'heading';

  return (
    <div
      ref={ref}
      tabIndex={-1}
      data-path={field.path}
      className={cx(
        'relative grid grid-cols-1 gap-x-5 gap-y-1 px-4 py-2 -outline-offset-2',
        isHeading ? 'pb-1' : '@3xl:grid-cols-[minmax(0,3fr)_minmax(0,5fr)_14.5rem]',
        !field.parent && 'rounded-lg border bg-surface',
        isChanged &&
          'before:absolute before:inset-y-2 before:left-0 before:w-0.5 before:rounded-full before:bg-accent forced-colors:before:bg-[Highlight]',
      )}
    >
      {!isHeading && <Caption field={field} id={id} />}
      <div className="flex min-w-0 flex-col gap-1">
        <FieldInput field={field} id={id} error={error} />
        <FieldNotes field={field} id={`${id}-notes`} error={error} />
        {clashes && <Clash field={field} />}
        {isLinked && <ShopClashes field={field} />}
      </div>
      {hasValue && (
        <div className="flex items-start gap-1">
          <FieldSource field={field} labelId={`${id}-label`} />
          <FieldMenu field={field} />
        </div>
      )}
    </div>
  );
}

function Caption({ field: { view }, id }: { field: FormField; id: string }): ReactNode {
  const { isSingleStore } = useEditor().view;
  const tips = view.tooltips?.map((html) => <RichText key={html} html={html} className="not-first:mt-1" />);
  return (
    <div className="min-w-0 wrap-anywhere @3xl:pt-1.5">
      <label id={`${id}-label`} htmlFor={view.holds ? undefined : id} className="font-medium">
        <LabelText view={view} />
      </label>
      {tips ? (
        <span className="inline-flex h-5 items-center align-top">
          <Tooltip content={tips}>
            <button type="button" className="rounded-full p-[5px] text-muted hover:text-ink">
              <CircleHelp className="size-3.5" />
              <span className="sr-only">Explain</span>
            </button>
          </Tooltip>
        </span>
      ) : (
        ' '
      )}
      {view.holds !== 'nothing' && !isSingleStore && (
        <span className="text-xs whitespace-nowrap text-muted">[{REACH[view.reach ?? 'default']}]</span>
      )}
    </div>
  );
}
