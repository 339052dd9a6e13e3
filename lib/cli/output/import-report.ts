import type { Snapshot } from '../../config/index.ts';
import type { Imported } from '../../transfer/index.ts';
import type { Skipped } from '../../value-files/index.ts';
import type { Cli } from '../cli.ts';
import { changeLines, storeChangeLine } from './change-lines.ts';

const SHOWN_WARNINGS = 20;

export function remarkLine(word: string, { place, path, reason }: Skipped): string {
  return `${word}: ${place}: ${path ? `${path}: ` : ''}${reason}`.replace(/\p{Cc}/gu, ' ');
}

/** A dry run lists every change and warning. A real import has its history for that, and counts them. */
export function reportImport(cli: Cli, before: Snapshot, imported: Imported, dryRun: boolean): void {
  const { changes, storeChanges, listChanges, stores, skipped, warnings, unchanged, revision } = imported;
  for (const remark of skipped) cli.warn(remarkLine('Skipped', remark));
  const shown = dryRun ? warnings : warnings.slice(0, SHOWN_WARNINGS);
  for (const remark of shown) cli.warn(remarkLine('Warning', remark));
  if (shown.length < warnings.length) cli.warn(`Warning: and ${warnings.length - shown.length} more.`);

  for (const line of dryRun ? [...storeChanges.map(storeChangeLine), ...changeLines(before, changes, stores)] : [])
    cli.print(line);
  const added = changes.filter((change) => change.before === undefined).length;
  const removed = changes.filter((change) => change.after === undefined).length;
  const counts = `${added} added, ${changes.length - added - removed} changed, ${removed} removed, ${unchanged} unchanged, ${skipped.length} skipped`;
  cli.print(`Values: ${counts}.${storeChanges.length > 0 ? ` Stores: ${storeChanges.length} added or changed.` : ''}`);
  if (listChanges.length > 0) cli.print(`The shop's lists: ${listChanges.join(', ')}.`);
  if (dryRun) cli.print('Nothing was saved: this is a dry run.');
  else if (changes.length + storeChanges.length === 0)
    cli.print(listChanges.length > 0 ? 'No value changed.' : 'Nothing changed.');
  else cli.print(`Saved as revision ${revision}; "storescope config:revert ${revision}" takes it back.`);
}
