import { saveSection } from '../../../app/actions/config.ts';
import type { SaveReport } from '../../../lib/form/index.ts';
import type { Problem } from '../../../lib/refusal/index.ts';
import { attempt } from '../../ui/attempt.ts';
import { counted } from '../../ui/phrases.ts';
import type { Editor } from '../model/editor.ts';
import { catchUp } from '../use-live-values.ts';

export type SaveResult =
  | { readonly kind: 'saved'; readonly report: SaveReport }
  | { readonly kind: 'nothing' }
  | { readonly kind: 'signed-out' }
  | { readonly kind: 'refused'; readonly message: string };

function pointAtErrors(editor: Editor): SaveResult {
  const invalid = editor.invalid();
  editor.folds.reveal(...invalid);
  const count = new Set(invalid.map(({ storagePath }) => storagePath)).size;
  return { kind: 'refused', message: `Correct ${counted(count, 'field')}, then save again.` };
}

/** What stands in the way of a save, as far as the browser can tell. It sends the admin to the first such field. */
export async function findObstacle(editor: Editor): Promise<SaveResult | undefined> {
  const { sheet } = editor;
  if (sheet.changes.length === 0) return { kind: 'nothing' };
  const clashing = sheet.changes.map(({ field }) => field).filter((field) => sheet.clashes(field));
  if (clashing.length > 0) {
    editor.folds.reveal(...clashing);
    const fields = counted(clashing.length, 'field');
    return { kind: 'refused', message: `Somebody else changed ${fields} meanwhile. Choose which value to keep.` };
  }
  return (await editor.checkAll()) ? undefined : pointAtErrors(editor);
}

function placeProblems(editor: Editor, message: string, problems: readonly Problem[]): SaveResult {
  const { sheet } = editor;
  const elsewhere = problems.filter(({ path, message }) => {
    const named = sheet.outline.find(path);
    const fields = named?.kind === 'field' ? sheet.outline.fieldsAt(named.storagePath) : [];
    const field = fields.find((candidate) => sheet.isShown(candidate));
    if (field) editor.refuse(field, message);
    return !field;
  });
  const pointed = elsewhere.length < problems.length ? pointAtErrors(editor) : undefined;
  return pointed && elsewhere.length === 0 ? pointed : { kind: 'refused', message };
}

export async function saveChanges(editor: Editor, note?: string): Promise<SaveResult> {
  const obstacle = await findObstacle(editor);
  if (obstacle) return obstacle;

  const { view, sheet } = editor;
  const { version, revision: baseRevision } = sheet.known;
  const edits = sheet.changes.map(({ edit }) => edit);
  editor.isSaving = true;
  const outcome = await attempt(() =>
    saveSection({ section: view.id, scope: view.scope.id, version, baseRevision, edits, note }),
  );
  editor.isSaving = false;

  if (outcome.ok) {
    editor.absorb(outcome.value.values, sheet);
    return { kind: 'saved', report: outcome.value };
  }
  if (outcome.code === 'unauthenticated') return { kind: 'signed-out' };
  if (outcome.code === 'clash') {
    // With the other save in hand, the page can show both values, or finds that they agree.
    await catchUp(editor);
    if (editor.sheet.known.revision !== baseRevision) return saveChanges(editor, note);
  }
  return placeProblems(editor, outcome.message, outcome.problems);
}
