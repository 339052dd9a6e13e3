import { chmodSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export type Files = Record<string, string | Uint8Array>;

export function writeFiles(folder: string, files: Files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

/** A new folder, inside the one that `scratchRoot` removes after the run. */
export function scratch(files: Files = {}) {
  const folder = mkdtempSync(join(process.env.STORESCOPE_TEST_SCRATCH ?? tmpdir(), 'storescope-'));
  writeFiles(folder, files);
  return folder;
}

/** The global set-up of both test runners. */
export default function scratchRoot() {
  const root = mkdtempSync(join(tmpdir(), 'storescope-tests-'));
  process.env.STORESCOPE_TEST_SCRATCH = root;
  // Database servers run as another user, in folders below.
  chmodSync(root, 0o755);
  return () => rmSync(root, { recursive: true, force: true, maxRetries: 3 });
}
