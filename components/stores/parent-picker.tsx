import type { ReactNode } from 'react';
import type { Level } from '../../lib/stores/index.ts';
import { Labelled } from '../ui/labelled.tsx';
import { Picker } from '../ui/picker.tsx';
import { LEVELS } from './levels.ts';
import type { StoreNode } from './store-nodes.ts';

interface ParentPickerProps {
  readonly level: Level;
  readonly nodes: readonly StoreNode[];
  readonly value: string | null;
  readonly onChange: (code: string) => void;
}

/** Chooses among the nodes of one level. */
export function ParentPicker({ level, nodes, ...picker }: ParentPickerProps): ReactNode {
  const options = nodes
    .filter((node) => node.level === level)
    .map(({ code, name, parent }) => ({ value: code, label: name, hint: code, group: parent?.name }));
  return (
    <Labelled label={LEVELS[level].title}>
      {(control) => <Picker {...control} {...picker} options={options} />}
    </Labelled>
  );
}
