import { type ReactNode, useMemo } from 'react';
import type { Choices, ControlView } from '../../../lib/form/index.ts';
import { isRequired } from '../../../lib/rules/index.ts';
import { FieldControl } from '../../fields/field-control.tsx';
import { Button } from '../../ui/button.tsx';
import { Skeleton } from '../../ui/skeleton.tsx';
import { noteShown, type RowProps } from './row-facts.ts';
import { useChoices } from './use-choices.ts';

/** The wait before a field is checked: an error that appeared at once would move whatever the admin is clicking. */
const CHECK_DELAY_MS = 200;

/** Most lists come with the page and never change, so their rows have nothing to ask or to watch. */
export function FieldInput(row: RowProps): ReactNode {
  const { list } = row.facts;
  return list && (list.follows || !list.choices) ? (
    <AskingInput {...row} />
  ) : (
    <TiedControl {...row} choices={list?.choices} />
  );
}

function AskingInput(row: RowProps): ReactNode {
  const { choices, isMissing, failure, retry } = useChoices(row.field);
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
  return isMissing ? <Skeleton /> : <TiedControl {...row} choices={choices} />;
}

/** Ties a field's control to the editor. */
function TiedControl({ editor, field, facts, id, choices }: RowProps & { choices: Choices | undefined }): ReactNode {
  const { path, view } = field;
  const { value, unfinished, held, isEditable, table, error } = facts;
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

  function type(text: string): void {
    noteShown(facts, text);
    editor.type(field, text);
  }

  return (
    <div data-control>
      <FieldControl
        field={described}
        scope={(view.savedAt ?? editor.view.scope).id}
        value={value}
        error={error}
        choices={choices}
        secret={held.secret}
        onChange={(next) => editor.type(field, next)}
        onType={field.type === 'text' ? type : undefined}
        unfinished={unfinished}
        onUnfinished={(reason) => {
          editor.setUnfinished(field, reason);
          return () => editor.sheet.unsaved(field)?.unfinished === reason;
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
