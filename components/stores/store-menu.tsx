import { ArrowDown, ArrowUp, CornerDownRight, Pencil, Plus, Power, Star, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { applyStoreEdit } from '../../app/actions/stores.ts';
import type { Level, StoreEdit } from '../../lib/stores/index.ts';
import { Menu, type MenuItem } from '../ui/menu.tsx';
import { useQuickChange } from '../ui/use-quick-change.ts';
import { LEVELS } from './levels.ts';
import type { StoreNode } from './store-nodes.ts';

/** A dialog to open. */
export type Task =
  | { readonly kind: 'create'; readonly level: Level; readonly under?: StoreNode }
  | { readonly kind: 'edit' | 'move' | 'delete'; readonly node: StoreNode };

export function StoreMenu({ node, onTask }: { node: StoreNode; onTask: (task: Task) => void }): ReactNode {
  const { level, code, name, position, isActive } = node;
  const { noun, child, parent, defaultOf } = LEVELS[level];
  const { change } = useQuickChange();
  const apply = (edit: StoreEdit, done: string): void => change(() => applyStoreEdit(edit), done);
  const reorder = (to: number) => () =>
    apply({ kind: 'reorder', level, code, position: to }, `${name} is now number ${to}.`);

  const items: (MenuItem | false | undefined)[] = [
    { label: 'Edit…', icon: <Pencil />, onSelect: () => onTask({ kind: 'edit', node }) },
    child && {
      label: `Add ${LEVELS[child].noun}…`,
      icon: <Plus />,
      onSelect: () => onTask({ kind: 'create', level: child, under: node }),
    },
    !node.isDefault &&
      isActive && {
        label: 'Make default',
        icon: <Star />,
        onSelect: () =>
          apply(
            { kind: 'update', level, code, update: { isDefault: true } },
            `${name} is the default of ${defaultOf}.`,
          ),
      },
    level === 'view' && {
      label: isActive ? 'Disable' : 'Enable',
      icon: <Power />,
      onSelect: () =>
        apply(
          { kind: 'update', level, code, update: { isActive: !isActive } },
          `${isActive ? 'Disabled' : 'Enabled'} ${name}.`,
        ),
    },
    position > 1 && { label: 'Move up', icon: <ArrowUp />, onSelect: reorder(position - 1) },
    !node.isLast && { label: 'Move down', icon: <ArrowDown />, onSelect: reorder(position + 1) },
    parent && {
      label: `Move to another ${LEVELS[parent].noun}…`,
      icon: <CornerDownRight />,
      onSelect: () => onTask({ kind: 'move', node }),
    },
    {
      label: 'Delete…',
      icon: <Trash2 />,
      danger: true,
      separated: true,
      onSelect: () => onTask({ kind: 'delete', node }),
    },
  ];
  return <Menu label={`Actions for the ${noun} ${name}`} items={items.filter((item) => typeof item === 'object')} />;
}
