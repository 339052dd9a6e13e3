import { needsApproval, type Snapshot, type Target } from '../../config/index.ts';
import type { Cli } from '../cli.ts';

/** For a dry run, which the approval rule does not stop. */
export function noteApproval(cli: Cli, snapshot: Snapshot, changes: readonly Target[]): void {
  if (needsApproval(snapshot, cli.actor, changes)) cli.warn("Note: this needs a second person's approval.");
}
