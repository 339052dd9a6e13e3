// Installs and builds when that is needed, so that `npm start` and `npm test` work on a fresh clone.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { buildStamp, installStamp } from './stamps.mjs';

function step(what, command) {
  console.error(`${what}…`);
  const { status } = spawnSync(command, { stdio: 'inherit', shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

const installed = installStamp();
if (!installed.isCurrent()) {
  step('Installing packages', 'npm ci --ignore-scripts --include=dev --no-audit --no-fund --loglevel=error');
  installed.write();
}
if (!buildStamp().isCurrent() || !existsSync('dist/cli.js')) step('Building', 'npm run --silent build');
