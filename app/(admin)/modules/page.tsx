import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { FindingsList } from '../../../components/modules/findings-list.tsx';
import { FindingsSummary } from '../../../components/modules/findings-summary.tsx';
import { modulesHref } from '../../../components/modules/modules-query.ts';
import { ModulesTable } from '../../../components/modules/modules-table.tsx';
import { Notice } from '../../../components/ui/notice.tsx';
import { Page, PageHeader } from '../../../components/ui/page.tsx';
import { RefusedPage } from '../../../components/ui/refused-page.tsx';
import { Tabs } from '../../../components/ui/tabs.tsx';
import { guarded } from '../../guarded.ts';
import { type QueryProps, queryOf } from '../../page-query.ts';
import { runtime } from '../../runtime.ts';
import { requireActor } from '../../session.ts';

export const metadata: Metadata = { title: 'Modules' };

export default async function ModulesPage(props: QueryProps): Promise<ReactNode> {
  const actor = await requireActor();
  const { shop, config } = runtime();
  const report = await guarded(() => config.moduleReport(shop, actor));
  if (!report.ok) return <RefusedPage title="Modules" failure={report} />;

  const { view = '', q = '', module = '', rule = '', page = '' } = await queryOf(props);
  const query = { view, q, module, rule, page };
  const { modules, isOutdated } = report.value;
  const listsModules = query.view === 'order';
  const listsFindings = !listsModules && Object.values(query).some(Boolean);
  const isSummary = !listsModules && !listsFindings;
  return (
    <Page>
      <PageHeader title="Modules" description="What is loaded, and what is wrong or doubtful in its files." />
      {isOutdated ? (
        <Notice tone="warning" title="The files have changed since the server read them at its start">
          This page and the settings show them as they were. Restart the server to load them.
        </Notice>
      ) : (
        <p className="text-muted">
          The server reads the files when it starts. After an edit, restart it, unless it runs with <code>--watch</code>
          .
        </p>
      )}
      <Tabs
        label="Modules views"
        tabs={[
          { href: modulesHref({}), label: 'Summary', current: isSummary },
          { href: modulesHref({ view: 'all' }), label: 'All findings', current: listsFindings },
          { href: modulesHref({ view: 'order' }), label: `Loaded modules (${modules.length})`, current: listsModules },
        ]}
      />
      {isSummary && <FindingsSummary report={report.value} />}
      {listsFindings && <FindingsList report={report.value} query={query} />}
      {listsModules && <ModulesTable report={report.value} />}
    </Page>
  );
}
