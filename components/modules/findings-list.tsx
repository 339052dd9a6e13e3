import { CircleCheck, SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ModuleReport } from '../../lib/config/index.ts';
import type { Finding } from '../../lib/schema/index.ts';
import { Badge } from '../ui/badge.tsx';
import { buttonClass } from '../ui/button.tsx';
import { Card } from '../ui/card.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Link } from '../ui/link.tsx';
import { FindingsFilter, type Tally } from './findings-filter.tsx';
import { type ModulesQuery, matches, modulesHref } from './modules-query.ts';

const PAGE_SIZE = 50;

function tally(names: readonly (string | null)[]): Tally {
  const counts = new Map<string, number>();
  for (const name of names) if (name !== null) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].sort(([a], [b]) => a.localeCompare(b));
}

export function FindingsList({
  report: { findings, modules },
  query,
}: {
  report: ModuleReport;
  query: ModulesQuery;
}): ReactNode {
  if (findings.length === 0) {
    return (
      <Card flush>
        <EmptyState icon={<CircleCheck />} title="No findings">
          Every module's files were read, and nothing in them looks wrong.
        </EmptyState>
      </Card>
    );
  }

  const found = findings.filter((finding) => matches(finding, query));
  const pages = Math.max(1, Math.ceil(found.length / PAGE_SIZE));
  const page = Math.min(pages, Math.max(1, Number.parseInt(query.page, 10) || 1));
  const first = (page - 1) * PAGE_SIZE;
  const shown = found.slice(first, first + PAGE_SIZE);
  const turn = (to: number, label: string): ReactNode =>
    to >= 1 &&
    to <= pages && (
      <Link href={modulesHref({ ...query, page: String(to) })} className={buttonClass()}>
        {label}
      </Link>
    );

  return (
    <>
      <FindingsFilter
        query={query}
        modules={tally(findings.map(({ module }) => module))}
        rules={[...tally(findings.map(({ severity }) => severity)), ...tally(findings.map(({ rule }) => rule))]}
      />
      <Card flush>
        {found.length === 0 ? (
          <EmptyState
            icon={<SearchX />}
            title="No finding matches"
            actions={
              <Link href="/modules" className={buttonClass()}>
                Show all
              </Link>
            }
          />
        ) : (
          <ul aria-label="Findings" className="divide-y">
            {shown.map((finding) => (
              <FindingItem
                key={`${finding.file}:${finding.line} ${finding.message}`}
                finding={finding}
                folder={modules.find(({ name }) => name === finding.module)?.folder}
              />
            ))}
          </ul>
        )}
      </Card>
      <div className="flex flex-wrap items-center gap-2">
        <p role="status" className="flex-1 text-muted">
          {found.length > 0 && `${first + 1} to ${first + shown.length} of ${found.length}`}
        </p>
        {turn(page - 1, 'Previous')}
        {turn(page + 1, 'Next')}
      </div>
    </>
  );
}

function FindingItem({ finding, folder }: { finding: Finding; folder: string | undefined }): ReactNode {
  const { severity, rule, module, file, line, message, fix } = finding;
  return (
    <li className="flex flex-col gap-0.5 px-4 py-2.5 wrap-anywhere">
      <div className="flex flex-wrap items-center gap-x-2 text-xs text-muted">
        <Badge tone={severity === 'error' ? 'danger' : 'warning'}>{severity}</Badge>
        {module && <span className="font-medium">{module}</span>}
        <code title={file}>
          {folder ? file.slice(folder.length + 1) : file}:{line}
        </code>
        <span className="ml-auto">{rule}</span>
      </div>
      <p>{message}</p>
      <p className="text-muted">{fix}</p>
    </li>
  );
}
