import type { ImportView } from '../../lib/transfer/index.ts';
import type { Changed } from '../proposals/via.ts';
import { fetchOutcome } from '../ui/fetch-data.ts';
import { type ChosenFile, isStale } from './chosen-files.ts';

/** Sends the files for a preview or, with a `baseRevision` among the options, to be imported. */
export async function uploadFiles(
  route: string,
  chosen: readonly ChosenFile[],
  options: Record<string, string>,
  ticks: readonly string[] = [],
): Promise<Changed<ImportView>> {
  const files = chosen.map(({ file }) => file);
  const head = new Blob([ticks.join('\0')]);
  const query = new URLSearchParams({ ...options, ticksSize: String(head.size) });
  for (const file of files) {
    if (await isStale(file)) {
      const message = `${file.name} was saved again or moved after you chose it. Nothing was imported. Choose it again, to see what it would change.`;
      return { ok: false, code: 'invalid', message, problems: [] };
    }
    query.append('name', file.name);
    query.append('size', String(file.size));
  }
  return fetchOutcome(`${route}?${query}`, { method: 'POST', body: new Blob([head, ...files]) });
}
