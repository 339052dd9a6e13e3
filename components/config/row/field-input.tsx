import { type ReactNode, useMemo } from 'react';
import type { ControlView } from '../../../lib/form/index.ts';
import { isRequired } from '../../../lib/rules/index.ts';
import { FieldControl } from '../../fields/field-control.tsx';
import { Button } from '../../ui/button.tsx';
import { Skeleton } from '../../ui/skeleton.tsx';
import { useEditor, useSelected } from '../editor-context.ts';
import type { FormField } from '../model/outline.ts';
import { useChoices } from './use-choices.ts';

/** An error that appeared at once would move whatever the admin is in the middle of clicking. */
const CHECK_DELAY_MS = 200;

/** Ties a field's control to the editor. */
export function FieldInput({ field, id, error }: { field: FormField; id: string; error?: string }): ReactNode {
  const editor = useEditor();
  const { path, view } = field;
  const { value, unfinished, secret, isEditable, table } = useSelected(
    ({ sheet, view: { tables } }) => ({
      value: sheet.value(field),
      unfinished: sheet.draft(field)?.unfinished,
      secret: sheet.held(field).secret,
      isEditable: sheet.isEditable(field),
      table: field.type === 'rows' ? tables.find(([index]) => index === field.index)?.[1] : undefined,
    }),
    field.path,
  );
  const { choices, isMissing, failure, retry } = useChoices(field);
  const described = useMemo(
    (): ControlView => ({
      path,
      label: view.label,
      control: table ?? view.control ?? { type: 'text' },
      rules: view.rules ?? [],
      depends: [],
    }),
    [path, view, table],
  );

  if (failure) {
    return (
      <div className="flex items-center gap-2">
        <p className="text-xs text-danger">The options did not load. {failure}</p>
        <Button size="sm" onClick={retry}>
          Try again
        </Button>
      </div>
    );
  }
  if (isMissing) return <Skeleton />;
  return (
    <div data-control>
      <FieldControl
        field={described}
        scope={(view.savedAt ?? editor.view.scope).id}
        value={value}
        error={error}
        choices={choices}
        secret={secret}
        onChange={(next) => editor.type(field, next)}
        unfinished={unfinished}
        onUnfinished={(reason) => {
          editor.setUnfinished(field, reason);
          return () => editor.sheet.draft(field)?.unfinished === reason;
        }}
        onBlur={() => setTimeout(() => editor.check(field), CHECK_DELAY_MS)}
        getEdits={() => editor.sheet.unsavedValues()}
        input={{
          id,
          disabled: view.holds ? editor.view.isReadOnly : !isEditable,
          'aria-labelledby': `${id}-label`,
          'aria-describedby': `${id}-notes`,
          'aria-invalid': error !== undefined || undefined,
          'aria-required': isRequired(described.rules) || undefined,
        }}
      />
    </div>
  );
}
