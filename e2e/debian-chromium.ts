import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const LAUNCHER = `#!/bin/sh
usr=$(dirname "$0")/usr
for libraries in "$usr"/../lib/*-linux-gnu "$usr"/lib/*-linux-gnu "$usr"/lib/*-linux-gnu/pulseaudio; do
  export LD_LIBRARY_PATH="$libraries\${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
done
exec "$usr/lib/chromium/chromium-headless-shell" "$@"
`;

const run = (program: string, args: string[]) => execFileSync(program, args, { stdio: ['ignore', 2, 2] });

/** Unpacks the browser, and the libraries that the system lacks, into a folder. It needs no root and installs nothing. */
export function unpackDebianChromium(folder: string): string {
  const launcher = join(folder, 'chromium');
  if (existsSync(launcher)) return launcher;

  console.error('Fetching Chromium…');
  const apt = join(folder, 'apt');
  const archives = join(apt, 'archives');
  for (const kind of ['lists', 'archives']) mkdirSync(join(apt, kind, 'partial'), { recursive: true });
  const options = ['-qq', `-oDir::State::Lists=${apt}/lists`, `-oDir::Cache=${apt}`, '-oDebug::NoLocking=1'];
  run('apt-get', [...options, 'update']);
  run('apt-get', [
    ...options,
    'install',
    '--download-only',
    '--no-install-recommends',
    '--reinstall',
    'chromium-common',
    'chromium-headless-shell',
  ]);
  for (const name of readdirSync(archives)) {
    if (name.endsWith('.deb')) run('dpkg-deb', ['--extract', join(archives, name), folder]);
  }
  rmSync(apt, { recursive: true });
  // Written last, so that an interrupted run starts over.
  writeFileSync(launcher, LAUNCHER, { mode: 0o755 });
  return launcher;
}
