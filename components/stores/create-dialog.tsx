import { type ReactNode, useState } from 'react';
import { applyStoreEdit } from '../../app/actions/stores.ts';
import type { Level } from '../../lib/stores/index.ts';
import { RequestDialog } from '../dialogs/request-dialog.tsx';
import { LabelledInput } from '../ui/labelled.tsx';
import { LEVELS } from './levels.ts';
import { ParentPicker } from './parent-picker.tsx';
import type { StoreNode } from './store-nodes.ts';

interface CreateDialogProps {
  readonly level: Level;
  /** The parent to start with; else the default one. */
  readonly under?: StoreNode;
  readonly nodes: readonly StoreNode[];
  readonly onClose: () => void;
}

export function CreateDialog({ level, under, nodes, onClose }: CreateDialogProps): ReactNode {
  const { noun, parent: parentLevel, child } = LEVELS[level];
  const [parent, setParent] = useState(
    (under ?? nodes.find((node) => node.level === parentLevel && node.isDefault && node.parent?.isDefault !== false))
      ?.code,
  );

  return (
    <RequestDialog
      size="md"
      title={`New ${noun}`}
      submitLabel="Create"
      inputs={['name', 'code']}
      send={(typed) =>
        applyStoreEdit({ kind: 'create', level, code: typed('code').trim(), name: typed('name'), parent })
      }
      done={(_, typed) => `Created ${typed('name')}.${child ? ` Add a ${LEVELS[child].noun} to it next.` : ''}`}
      onClose={onClose}
    >
      {({ errorAt }) => (
        <>
          <LabelledInput label="Name" name="name" error={errorAt('name')} autoComplete="off" required data-autofocus />
          <LabelledInput
            label="Code"
            name="code"
            hint="A letter, then letters, digits or _. Leave it empty to have one made from the name."
            error={errorAt('code')}
            autoComplete="off"
            spellCheck={false}
          />
          {parentLevel && (
            <ParentPicker level={parentLevel} nodes={nodes} value={parent ?? null} onChange={setParent} />
          )}
        </>
      )}
    </RequestDialog>
  );
}
