import { type ReactNode, useState } from 'react';
import { applyStoreEdit, previewStoreEdit } from '../../app/actions/stores.ts';
import type { Effects } from '../../lib/config/index.ts';
import type { StoreEdit, StoreUpdate } from '../../lib/stores/index.ts';
import { counted } from '../config/phrases.ts';
import { Checkbox } from '../ui/input.tsx';
import { LabelledInput } from '../ui/labelled.tsx';
import { Notice } from '../ui/notice.tsx';
import { toast } from '../ui/toast.tsx';
import { useRequest } from '../ui/use-request.ts';
import { EffectsTable } from './effects-table.tsx';
import { FormDialog } from './form-dialog.tsx';
import { LEVELS } from './levels.ts';
import type { StoreNode } from './store-nodes.ts';

/** Only what the admin changed, so that what somebody else has changed meanwhile stays. */
function updateFrom(node: StoreNode, data: FormData): StoreUpdate {
  const unless = <Value,>(old: Value, value: Value): Value | undefined => (value === old ? undefined : value);
  return {
    name: unless(node.name, String(data.get('name'))),
    code: unless(node.code, String(data.get('code')).trim()),
    sortOrder: unless(node.sortOrder, Number(data.get('sortOrder'))),
    rootCategoryId:
      node.level === 'group' ? unless(node.rootCategoryId, Number(data.get('rootCategoryId'))) : undefined,
    isActive: node.level === 'view' ? unless(node.isActive, data.has('isActive')) : undefined,
    isDefault: data.has('isDefault') || undefined,
  };
}

export function EditDialog({ node, onClose }: { node: StoreNode; onClose: () => void }): ReactNode {
  const { level } = node;
  const { busy, failure, send } = useRequest();
  // What the new code does to values, once the admin has been shown it.
  const [warning, setWarning] = useState<Effects>();

  async function save(data: FormData): Promise<void> {
    const update = updateFrom(node, data);
    const edit: StoreEdit = { kind: 'update', level, code: node.code, update };
    if (update.code !== undefined && !warning) {
      const preview = await send(() => previewStoreEdit(edit));
      if (!preview?.ok) return;
      if (preview.value.changed.count > 0) return setWarning(preview.value.changed);
    }
    if (!(await send(() => applyStoreEdit(edit)))?.ok) return;
    onClose();
    toast(`Saved ${update.name ?? node.name}.`);
  }

  const number = { type: 'number', min: 0, className: 'flex-1' };
  return (
    <FormDialog
      title={`Edit the ${LEVELS[level].noun} ${node.name}`}
      submitLabel={warning ? 'Save anyway' : 'Save'}
      inputs={['name', 'code', 'sortOrder', 'rootCategoryId']}
      onSubmit={save}
      {...{ busy, failure, onClose }}
    >
      {(errorAt) => (
        <>
          <LabelledInput
            label="Name"
            name="name"
            defaultValue={node.name}
            error={errorAt('name')}
            required
            data-autofocus
          />
          <LabelledInput
            label="Code"
            name="code"
            hint="Saved values stay with a changed code. Links, API calls, files and variables that use the old one stop matching."
            defaultValue={node.code}
            error={errorAt('code')}
            spellCheck={false}
            required
            onChange={() => setWarning(undefined)}
          />
          {warning && (
            <>
              <Notice role="alert" tone="warning">
                {counted(warning.count, 'value')} will change, because config.xml or a lock goes by the code.
              </Notice>
              <EffectsTable label="Values that change" effects={warning} withAfter />
            </>
          )}
          <div className="flex gap-3">
            <LabelledInput
              {...number}
              label="Sort order"
              name="sortOrder"
              defaultValue={node.sortOrder}
              error={errorAt('sortOrder')}
            />
            {level === 'group' && (
              <LabelledInput
                {...number}
                label="Root category id"
                name="rootCategoryId"
                defaultValue={node.rootCategoryId}
                error={errorAt('rootCategoryId')}
              />
            )}
          </div>
          <div className="flex flex-col items-start">
            {level === 'view' && <Checkbox label="Enabled" name="isActive" defaultChecked={node.isActive} />}
            <Checkbox
              label={`The default of ${LEVELS[level].defaultOf}`}
              name="isDefault"
              defaultChecked={node.isDefault}
              disabled={node.isDefault}
            />
          </div>
        </>
      )}
    </FormDialog>
  );
}
