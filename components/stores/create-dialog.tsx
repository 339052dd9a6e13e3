import { type ReactNode, useState } from 'react';
import { applyStoreEdit } from '../../app/actions/stores.ts';
import type { Level } from '../../lib/stores/index.ts';
import { LabelledInput } from '../ui/labelled.tsx';
import { toast } from '../ui/toast.tsx';
import { useRequest } from '../ui/use-request.ts';
import { FormDialog } from './form-dialog.tsx';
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
  const { busy, failure, send } = useRequest();
  const [parent, setParent] = useState(
    (under ?? nodes.find((node) => node.level === parentLevel && node.isDefault && node.parent?.isDefault !== false))
      ?.code,
  );

  async function create(data: FormData): Promise<void> {
    const [name, code] = [String(data.get('name')), String(data.get('code')).trim()];
    if (!(await send(() => applyStoreEdit({ kind: 'create', level, code, name, parent })))?.ok) return;
    onClose();
    toast(`Created ${name}.${child ? ` Add a ${LEVELS[child].noun} to it next.` : ''}`);
  }

  return (
    <FormDialog
      title={`New ${noun}`}
      submitLabel="Create"
      inputs={['name', 'code']}
      onSubmit={create}
      {...{ busy, failure, onClose }}
    >
      {(errorAt) => (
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
    </FormDialog>
  );
}
