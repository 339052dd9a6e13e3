import { CircleCheck, SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ModuleReport } from '../../lib/config/index.ts';
import type { Finding } from '../../lib/schema/index.ts';
import { Badge } from '../ui/badge.tsx';
import { buttonClass } from '../ui/button.tsx';
import { Card } from '../ui/card.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Link } from '../ui/link.tsx';
import { Pager } from '../ui/pager.tsx';
import { counted } from '../ui/phrases.ts';
import { FindingsFilter, type Tally } from './findings-filter.tsx';
import { type ModulesQuery, matches, modulesHref } from './modules-query.ts';

const PAGE_SIZE = 50;

export function tally(names: readonly (string | null)[]): Tally {
  const counts = new Map<string, number>();
  for (const name of names) if (name !== null) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].sort(([a], [b]) => a.localeCompare(b));
}

interface FindingsListProps {
  readonly report: ModuleReport;
  readonly query: ModulesQuery;
}

export function FindingsList({ report: { findings, modules }, query }: FindingsListProps): ReactNode {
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
  const shown = found.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE);

  return (
    <>
      <FindingsFilter
        query={query}
        modules={tally(findings.map(({ module }) => module))}
        rules={[...tally(findings.map(({ severity }) => severity)), ...tally(findings.map(({ rule }) => rule))]}
      />
      <p role="status" className="text-muted empty:hidden">
        {found.length < findings.length && `${found.length} of ${counted(findings.length, 'finding')}`}
      </p>
      <Card flush>
        {found.length === 0 ? (
          <EmptyState
            icon={<SearchX />}
            title="No finding matches"
            actions={
              <Link href={modulesHref({ view: 'all' })} className={buttonClass()}>
                Show all
              </Link>
            }
          />
        ) : (
          <FindingItems findings={shown} modules={modules} />
        )}
      </Card>
      <Pager page={page} pages={pages} hrefOf={(to) => modulesHref({ ...query, page: String(to) })} />
    </>
  );
}

export function FindingItems({ findings, modules }: Pick<ModuleReport, 'findings' | 'modules'>): ReactNode {
  return (
    <ul aria-label="Findings" className="divide-y">
      {findings.map((finding) => (
        <FindingItem
          key={`${finding.file}:${finding.line} ${finding.message}`}
          finding={finding}
          folder={modules.find(({ name }) => name === finding.module)?.folder}
        />
      ))}
    </ul>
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
