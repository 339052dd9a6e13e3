import type { ReactNode } from 'react';
import { Select } from '../ui/input.tsx';
import { Labelled } from '../ui/labelled.tsx';

export function RoleSelect({ roles, current }: { roles: readonly string[]; current?: string }): ReactNode {
  return (
    <Labelled label="Role" hint="You can give only a role whose rights you have yourself.">
      {(control) => (
        <Select {...control} name="role" required defaultValue={current ?? (roles.length === 1 ? roles[0] : '')}>
          <option value="" disabled>
            Choose…
          </option>
          {roles.map((role) => (
            <option key={role} value={role}>
              {role}
            </option>
          ))}
        </Select>
      )}
    </Labelled>
  );
}
