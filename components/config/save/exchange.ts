import type { SaveReport, SectionValues, SectionView } from '../../../lib/form/index.ts';
import type { Outcome } from '../../../lib/refusal/index.ts';
import { asPreviewed, type Changed, type Done, into } from '../../proposals/via.ts';
import { fetchData, fetchOutcome } from '../../ui/fetch-data.ts';
import { patience } from '../../ui/use-polling.ts';
import type { Editor } from '../model/editor.ts';
import type { SaveResult, Sent } from '../model/saving.ts';

export interface LinkState {
  /** Refused: the scope is gone, or the admin's role no longer covers the page. */
  readonly state: 'up' | 'down' | 'signed-out' | 'refused';
  readonly message?: string;
}

export const UP: LinkState = { state: 'up' };

const NO_ANSWER: Outcome<never> = {
  ok: false,
  code: 'unavailable',
  message: 'The server did not answer. If the save arrives after all, this bar will say so. It is safe to save again.',
  problems: [],
};

/** Null if nothing has happened since `version`. */
function fetchValuesSince(
  { id, scope, proposal }: SectionView,
  version: string,
): Promise<Outcome<SectionValues | null>> {
  return fetchData(
    'section-values',
    { section: id, scope: String(scope.id), version, ...asPreviewed(proposal) },
    patience(),
  );
}

export function resultOf({ value: report, proposal }: Done<SaveReport>): SaveResult {
  return proposal ? { kind: 'proposed', report, proposal } : { kind: 'saved', report };
}

/** Sends a save, and gives the page its answer. */
export async function send(editor: Editor, sent: Sent): Promise<Changed<SaveReport>> {
  const { id: section, scope, proposal } = editor.view;
  const { via = into(proposal) } = sent;
  // Whether the save goes into a proposal that the page does not show.
  const leavesPage = sent.via !== undefined && !('emergency' in sent.via);
  const { version, revision: baseRevision } = sent.sheet.known;
  const edits = sent.changes.map(({ edit }) => edit);
  const body = JSON.stringify({ section, scope: scope.id, version, baseRevision, edits, note: sent.note, via });
  editor.setSaving({ underWay: sent });
  const outcome = await fetchOutcome<SaveReport>('/data/save', { method: 'POST', body, signal: patience() }).catch(
    () => NO_ANSWER,
  );
  if (outcome.ok) {
    if (!leavesPage) editor.absorb(outcome.value.values, sent);
    editor.setSaving({ unanswered: undefined });
  } else if (outcome.code === 'unavailable' && !leavesPage) editor.doubt(sent);
  editor.setSaving({ underWay: undefined });
  if (outcome.ok && leavesPage) for (const { field } of sent.changes) editor.revert(field);
  return outcome;
}

/**
 * Finds out whether it was the unanswered save that changed its rows. Once they have all changed, sending it again can
 * write nothing: the server either finds them as that save wants them, or reports a clash. Says whether the news is
 * still to be taken in.
 */
async function settleUnanswered(editor: Editor, news: SectionValues): Promise<boolean> {
  const sent = editor.saving.unanswered;
  if (!sent) return true;
  const saved = new Map(news.saved);
  const rows = sent.changes.map(({ field }) => saved.get(field.storagePath)?.row);
  if (sent.changes.some(({ field }, at) => rows[at] === sent.sheet.saved(field).row)) return true;

  const outcome = await send(editor, sent);
  if (outcome.ok) {
    const revision = rows.find((row) => row !== undefined) ?? news.revision;
    editor.report(resultOf({ ...outcome, value: { ...outcome.value, changes: sent.changes.length, revision } }));
  }
  if (outcome.ok || outcome.code === 'unavailable') return false;
  editor.setSaving({ unanswered: undefined, last: undefined });
  return true;
}

/** Asks for what has been saved since the page last heard. */
export async function catchUp(editor: Editor): Promise<LinkState> {
  const { view, sheet } = editor;
  const outcome = await fetchValuesSince(view, sheet.known.version);
  if (!outcome.ok) {
    const { code, message } = outcome;
    if (code === 'forbidden' || code === 'not-found') return { state: 'refused', message };
    return { state: code === 'unauthenticated' ? 'signed-out' : 'down' };
  }
  const news = outcome.value;
  const isCurrent = !editor.saving.underWay && editor.sheet.known === sheet.known;
  if (news && isCurrent && (await settleUnanswered(editor, news))) editor.absorb(news);
  return UP;
}
