import type { ReactNode } from 'react';
import { ProposeDialog } from '../../proposals/propose-dialog.tsx';
import type { Changed, Via } from '../../proposals/via.ts';
import { useEditor } from '../editor-context.ts';
import { useRedraw } from '../use-redraw.ts';
import { type SaveOptions, saveChanges } from './save-changes.ts';

interface ProposeEditsProps {
  readonly refusal: string | undefined;
  readonly options: SaveOptions;
  readonly onClose: () => void;
}

/** Sends the page's edits another way than a plain save. The bar tells how it went. */
export default function ProposeEdits({ refusal, options, onClose }: ProposeEditsProps): ReactNode {
  const editor = useEditor();
  const redraw = useRedraw();

  async function send(via: Via): Promise<Changed<undefined>> {
    const result = await saveChanges(editor, { ...options, via });
    if (result.kind === 'signed-out')
      return { ok: false, code: 'unauthenticated', message: 'Your session has ended.', problems: [] };
    // The dialog closes for a fault at a field, which cannot be mended behind it.
    const isAtField =
      editor.invalid().length > 0 || editor.sheet.changes.some(({ field }) => editor.sheet.clashes(field));
    if ('message' in result && !isAtField) return { ok: false, code: 'invalid', message: result.message, problems: [] };
    editor.report(result);
    // The navigation lists proposals from the first one on.
    if (result.kind === 'proposed') redraw();
    return { ok: true, value: undefined };
  }

  return (
    <ProposeDialog refusal={refusal} suggestedTitle={options.note} send={send} onDone={onClose} onClose={onClose} />
  );
}
