import type { ControlView, Held, ListView, SavedValue } from '../../../lib/form/index.ts';
import type { SafeHtml } from '../../../lib/views/index.ts';
import type { Editor } from '../model/editor.ts';
import type { FormField } from '../model/outline.ts';

/** All that a row draws, so that it listens to the editor once. */
export type RowFacts = {
  readonly saved: SavedValue;
  readonly held: Held;
  readonly value: string | null;
  readonly unfinished: string | undefined;
  readonly error: string | undefined;
  readonly comment: SafeHtml | undefined;
  /** The labels of the fields that must be filled first, a line each. */
  readonly unfilled: string | undefined;
  readonly list: ListView | undefined;
  readonly table: ControlView['control'] | undefined;
  readonly inherits: boolean;
  readonly clashes: boolean;
  readonly isChanged: boolean;
  readonly isEditable: boolean;
  readonly isLive: boolean;
  readonly isSaving: boolean;
  readonly isLinked: boolean;
  readonly isAwaited: boolean;
};

export interface RowProps {
  readonly editor: Editor;
  readonly field: FormField;
  readonly facts: RowFacts;
  /** The id of the row's control. */
  readonly id: string;
}

/** Amends what a row was drawn from, so that a value which its control shows by itself does not count as a change. */
export function noteShown(facts: RowFacts, value: string): void {
  Object.assign(facts, { value });
}

export function rowFacts(editor: Editor, field: FormField): RowFacts {
  const { sheet, view, saving, folds } = editor;
  return {
    saved: sheet.saved(field),
    held: sheet.held(field),
    value: sheet.value(field),
    unfinished: sheet.unsaved(field)?.unfinished,
    error: editor.errorOf(field),
    comment: sheet.known.comments.get(field.index) ?? field.view.comment,
    unfilled:
      field.view.requires &&
      sheet
        .unfilled(field)
        .map((other) => `“${other.view.label}”`)
        .join('\n'),
    list: editor.listOf(field),
    table: field.type === 'rows' ? view.tables.find(([index]) => index === field.index)?.[1] : undefined,
    inherits: sheet.inherits(field),
    clashes: sheet.clashes(field),
    isChanged: sheet.isChanged(field),
    isEditable: sheet.isEditable(field),
    isLive: sheet.isLive(field),
    isSaving: saving.underWay !== undefined && sheet.isTouched(field),
    isLinked: !!sheet.known.isLinked,
    isAwaited: folds.awaited === field,
  };
}
