import { Plus, ShieldCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Level, ResourceNode, Role } from '../../lib/access/index.ts';
import type { TypeID } from '../../lib/scope/index.ts';
import { Badge } from '../ui/badge.tsx';
import { buttonClass } from '../ui/button.tsx';
import { Card } from '../ui/card.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Link } from '../ui/link.tsx';
import { Table } from '../ui/table.tsx';
import { allows, EVERYTHING, grantableIn, isUsable, limitOf } from './grants.ts';

const MOST_NAMES = 3;

interface RoleListProps {
  readonly roles: readonly Role[];
  readonly resources: readonly ResourceNode[];
  readonly canCreate: boolean;
  readonly scopeName: (scope: TypeID) => string;
}

function inShort(names: readonly string[]): string {
  const more = names.length - MOST_NAMES;
  return names.slice(0, MOST_NAMES).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

function grantedAt(
  level: Level,
  { grants, scopes }: Pick<Role, 'grants' | 'scopes'>,
  resources: readonly ResourceNode[],
): string {
  if (allows(grants, EVERYTHING, level)) return 'Everything';
  const granted = grantableIn(resources).filter(
    (node) => allows(grants, node.id, level) && isUsable(node, level, limitOf(scopes)),
  );
  return inShort(granted.map(({ title }) => title)) || 'Nothing';
}

export function RoleList({ roles, resources, canCreate, scopeName }: RoleListProps): ReactNode {
  const create = canCreate && (
    <Link href="/access/roles/new" className={buttonClass({ variant: 'primary' })}>
      <Plus />
      Create role
    </Link>
  );
  return (
    <Card flush title="Roles" description="Each user and token has one role, or full access." actions={create}>
      {roles.length === 0 ? (
        <EmptyState icon={<ShieldCheck />} title="No roles yet">
          So far everyone has full access. A role opens chosen sections, to read or to change, in all stores or in some.
        </EmptyState>
      ) : (
        <Table label="Roles">
          <thead>
            <tr>
              <th>Role</th>
              <th className="max-sm:hidden">Reads</th>
              <th>Writes</th>
              <th>Where</th>
              <th className="max-lg:hidden">Users</th>
              <th className="max-lg:hidden">Tokens</th>
            </tr>
          </thead>
          <tbody>
            {roles.map(({ id, name, grants, scopes, users, tokens, proposesOnly, approves }) => (
              <tr key={id}>
                <td className="min-w-24 wrap-anywhere sm:min-w-36">
                  <Link href={`/access/roles/${id}`} className="link font-medium">
                    {name}
                  </Link>
                </td>
                <td className="max-sm:hidden">{grantedAt('read', { grants, scopes }, resources)}</td>
                <td>
                  {grantedAt('write', { grants, scopes }, resources)} {proposesOnly && <Badge>Proposes only</Badge>}{' '}
                  {approves && <Badge tone="info">Approves</Badge>}
                </td>
                <td>{scopes ? inShort(scopes.map(scopeName)) : 'Everywhere'}</td>
                <td className="tabular-nums max-lg:hidden">{users}</td>
                <td className="tabular-nums max-lg:hidden">{tokens}</td>
              </tr>
            ))}
          </tbody>
        </Table>
      )}
    </Card>
  );
}
