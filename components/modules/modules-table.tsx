import { PackageOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ModuleReport } from '../../lib/config/index.ts';
import type { Finding } from '../../lib/schema/index.ts';
import { Badge } from '../ui/badge.tsx';
import { Card } from '../ui/card.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Link } from '../ui/link.tsx';
import { counted } from '../ui/phrases.ts';
import { Table } from '../ui/table.tsx';
import { modulesHref } from './modules-query.ts';

export function ModulesTable({ report: { modules, findings } }: { report: ModuleReport }): ReactNode {
  if (modules.length === 0) {
    return (
      <Card flush>
        <EmptyState icon={<PackageOpen />} title="No modules">
          STORESCOPE_MODULES names the folders that are searched for them.
        </EmptyState>
      </Card>
    );
  }
  return (
    <Card flush title="Load order" description="Where two modules say different things, the later one wins.">
      <Table label="Modules">
        <thead>
          <tr>
            <th scope="col">Order</th>
            <th scope="col">Module</th>
            <th scope="col">Findings</th>
            <th scope="col" className="max-md:hidden">
              Folder
            </th>
          </tr>
        </thead>
        <tbody>
          {modules.map(({ name, folder, dialect }, position) => (
            <tr key={name}>
              <td className="text-muted tabular-nums">{position + 1}</td>
              <td className="font-medium wrap-anywhere md:w-2/5">
                {name} {dialect === 1 && <Badge>Magento 1</Badge>}
              </td>
              <td>
                <FindingsLink module={name} findings={findings.filter(({ module }) => module === name)} />
              </td>
              <td className="text-xs text-muted wrap-anywhere max-md:hidden">{folder}</td>
            </tr>
          ))}
        </tbody>
      </Table>
    </Card>
  );
}

function FindingsLink({ module, findings }: { module: string; findings: readonly Finding[] }): ReactNode {
  if (findings.length === 0) return null;
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const warnings = findings.length - errors;
  return (
    <Link href={modulesHref({ module })} className="inline-flex min-h-6 flex-wrap items-center gap-1">
      {errors > 0 && <Badge tone="danger">{counted(errors, 'error')}</Badge>}
      {warnings > 0 && <Badge tone="warning">{counted(warnings, 'warning')}</Badge>}
      <span className="sr-only">in {module}</span>
    </Link>
  );
}
