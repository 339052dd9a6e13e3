import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { elementsByPath } from '../../../test/modules.ts';
import { scratch } from '../../../test/scratch.ts';
import { readDeclarations } from './index.ts';

const shared = process.env.STORESCOPE_SHARED ?? '';
const recorded = (name: string) => JSON.parse(readFileSync(join(shared, 'reference/core', name), 'utf8'));

describe.skipIf(!shared)("Magento's own modules", () => {
  test('stand in the order that Magento gives, also from the cache', { timeout: 120_000 }, async () => {
    const options = { roots: [join(shared, 'corpus/magento2')], cacheDir: scratch() };
    const declared = await readDeclarations(options);
    const { tabs, sections, modules, findings } = declared;
    const ids = (list: readonly { id: string }[]) => list.map(({ id }) => id);
    const order = new Map([
      ['', ids(tabs)],
      ...tabs.map(({ id }) => [`tab:${id}`, ids(sections.filter(({ tab }) => tab === id))] as const),
      ...[...elementsByPath(declared)].map(
        ([path, element]) => [path, element.kind === 'field' ? [] : ids(element.children)] as const,
      ),
    ]);

    // The recording has only what system.xml declares.
    const { design: _, ...expected } = recorded('order.json');
    expect(Object.fromEntries(Object.keys(expected).map((parent) => [parent, order.get(parent)]))).toEqual(expected);
    expect(modules.map(({ name }) => name)).toEqual(recorded('modules.json'));
    expect(findings).toEqual([]);
    expect(await readDeclarations(options)).toEqual(declared);
  });
});
