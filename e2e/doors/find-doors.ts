import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { PACKAGE_ROOT } from '../../test/program.ts';

export type Door =
  | { kind: 'page' | 'route'; method: string; path: string }
  | { kind: 'action'; method: 'POST'; path: string; id: string };

interface ActionManifest {
  node: Record<string, { filename: string; exportedName: string; workers: Record<string, unknown> }>;
}

/** A folder in brackets groups routes, and is no part of their address. */
function pathOf(file: string) {
  const folders = dirname(file).split(/[\\/]/);
  return `/${folders.filter((name) => name !== '.' && !name.startsWith('(')).join('/')}`;
}

/** Every way into the app, by the name of its row: `page /access`, `GET /data/search`, `action access.inviteUser`. */
export function findDoors(): Map<string, Door> {
  const doors = new Map<string, Door>();
  // The server answers this one before Next.
  doors.set('GET /data/section', { kind: 'route', method: 'GET', path: '/data/section' });
  const app = join(PACKAGE_ROOT, 'app');
  for (const file of readdirSync(app, { recursive: true, encoding: 'utf8' })) {
    const path = pathOf(file);
    if (/^page\.[jt]sx?$/.test(basename(file))) doors.set(`page ${path}`, { kind: 'page', method: 'GET', path });
    if (!/^route\.[jt]sx?$/.test(basename(file))) continue;
    const methods = readFileSync(app + sep + file, 'utf8').match(
      /(?<=^export [^=(]*)\b(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS)\b/gm,
    );
    for (const method of methods ?? ['?']) doors.set(`${method} ${path}`, { kind: 'route', method, path });
  }

  const manifest = readFileSync(join(PACKAGE_ROOT, '.next/server/server-reference-manifest.json'), 'utf8');
  for (const [id, { filename, exportedName, workers }] of Object.entries(
    (JSON.parse(manifest) as ActionManifest).node,
  )) {
    const path = pathOf(Object.keys(workers)[0]?.replace(/^app\//, '') ?? '');
    doors.set(`action ${basename(filename, '.ts')}.${exportedName}`, { kind: 'action', method: 'POST', path, id });
  }
  return doors;
}
