import type { Effects, StoresPreview, ValueEffect } from '../../config/index.ts';
import { LEVEL_NAMES, type StoreTree } from '../../stores/index.ts';
import type { Cli } from '../cli.ts';
import { quoted } from './change-lines.ts';

export function printTree(cli: Cli, { websites, groups, views }: StoreTree): void {
  const line = (
    depth: number,
    { id, code, name }: { id: number; code: string; name: string },
    marks: (string | false)[],
  ): void => cli.print(`${'  '.repeat(depth)}${code}  ${name}  (${[`id ${id}`, ...marks].filter(Boolean).join(', ')})`);
  for (const website of websites) {
    line(0, website, [website.isDefault && 'default']);
    for (const group of groups.filter(({ websiteId }) => websiteId === website.id)) {
      line(1, group, [group.id === website.defaultGroupId && 'default']);
      for (const view of views.filter(({ groupId }) => groupId === group.id)) {
        line(2, view, [view.id === group.defaultViewId && 'default', !view.isActive && 'disabled']);
      }
    }
  }
}

function printEffects(
  cli: Cli,
  title: string,
  { count, listed }: Effects,
  says: (effect: ValueEffect) => string,
): void {
  if (count === 0) return;
  cli.print(`${title} (${count}):`);
  for (const effect of listed)
    cli.print(`  ${effect.scope.type}/${effect.scope.code}  ${effect.path}  ${says(effect)}`);
  if (count > listed.length) cli.print(`  and ${count - listed.length} more`);
}

export function printPreview(cli: Cli, { deleted, removed, changed, roles }: StoresPreview): void {
  if (deleted.length > 0) cli.print('Stores that go:');
  for (const { level, code, name } of deleted) cli.print(`  ${LEVEL_NAMES[level]} ${code}  ${name}`);
  if (roles.length > 0) cli.print('Roles that are limited to them:');
  for (const { name, isLeftEmpty } of roles) cli.print(`  ${name}${isLeftEmpty ? '  (would apply nowhere)' : ''}`);
  printEffects(cli, 'Values that go', removed, ({ before }) => quoted(before));
  printEffects(cli, 'Values that change', changed, ({ before, after }) => `${quoted(before)} -> ${quoted(after)}`);
}
