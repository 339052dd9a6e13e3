import type { ReactNode } from 'react';
import { createToken } from '../../app/actions/access.ts';
import { RequestDialog } from '../dialogs/request-dialog.tsx';
import { ShownOnce } from '../dialogs/shown-once.tsx';
import { Checkbox, Select } from '../ui/input.tsx';
import { Labelled, LabelledInput } from '../ui/labelled.tsx';
import { RoleSelect } from './role-select.tsx';

export function TokenDialog({ roles, onClose }: { roles: readonly string[]; onClose: () => void }): ReactNode {
  return (
    <RequestDialog
      title="Create an API token"
      submitLabel="Create token"
      inputs={['name']}
      send={(typed) =>
        createToken({
          name: typed('name'),
          role: typed('role'),
          write: typed('write') !== '',
          days: Number(typed('days')) || null,
        })
      }
      done={({ token }) => (
        <ShownOnce text={token}>
          Keep it as you would a password. Send it in the header <code>Authorization: Bearer …</code>
        </ShownOnce>
      )}
      onClose={onClose}
    >
      {(request) => (
        <>
          <LabelledInput
            label="Name"
            hint="What will use it. History names its changes by this."
            name="name"
            autoComplete="off"
            required
            error={request.errorAt('name')}
          />
          <RoleSelect roles={roles} />
          <Labelled label="Expires">
            {(control) => (
              <Select {...control} name="days" defaultValue="365">
                <option value="7">In 7 days</option>
                <option value="30">In 30 days</option>
                <option value="90">In 90 days</option>
                <option value="365">In a year</option>
                <option value="">Never</option>
              </Select>
            )}
          </Labelled>
          <Checkbox name="write" label="May change settings, as far as its role allows" />
          <p className="text-xs text-muted">
            Secrets stay masked. A token that reads them is made on the command line, by{' '}
            <code>admin:token:create --reveal</code>.
          </p>
        </>
      )}
    </RequestDialog>
  );
}
