// Two esbuild plug-ins that shorten the start of the program, which is most of the time that a command takes.
import { readFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';

/**
 * Keeps all that `core` imports in one chunk. esbuild cuts a chunk for each set of entries that share code, which would
 * leave Node forty files to load; so each of our files that is loaded on demand is made to import the whole core.
 */
export function oneCoreChunk(core) {
  return {
    name: 'one-core-chunk',
    setup(build) {
      const onDemand = new Set();
      build.onResolve({ filter: /^\..*\.ts$/ }, ({ kind, path, resolveDir }) => {
        if (kind === 'dynamic-import') onDemand.add(resolve(resolveDir, path));
      });
      build.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
        if (!onDemand.has(path)) return undefined;
        const contents = `${await readFile(path, 'utf8')}\nimport {} from ${JSON.stringify(resolve(core))};`;
        return { contents, loader: 'ts', resolveDir: dirname(path) };
      });
    },
  };
}

/** Importing one of Node's modules reads each of its exports, and so loads all that they would load on first use. */
export const lazyBuiltins = {
  name: 'lazy-builtins',
  setup(build) {
    build.onResolve({ filter: /^node:(fs|util|crypto|net|os)$/ }, ({ kind, path }) =>
      kind === 'import-statement' ? { path, namespace: 'builtin' } : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'builtin' }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule('${path}');`,
    }));
  },
};
