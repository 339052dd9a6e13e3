import { fileURLToPath } from 'node:url';
import { runCommand } from '../lib/cli/index.ts';
import { readSettings } from '../lib/config/index.ts';

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

const settings = readSettings(process.env, fileURLToPath(new URL('..', import.meta.url)));
process.exitCode = await runCommand(process.argv.slice(2), settings, [[/^serve$/, () => import('./serve-command.ts')]]);
