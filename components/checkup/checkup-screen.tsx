'use client';

import { CircleCheck } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { CheckupQuery, CheckupView, FindingView } from '../../lib/checkup/index.ts';
import { scopeName } from '../config/phrases.ts';
import { Badge } from '../ui/badge.tsx';
import { Button, buttonClass } from '../ui/button.tsx';
import { Card } from '../ui/card.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Link } from '../ui/link.tsx';
import { PageHeader } from '../ui/page.tsx';
import { Pager } from '../ui/pager.tsx';
import { Tabs } from '../ui/tabs.tsx';
import { AcceptanceDialog } from './acceptance-dialog.tsx';
import { checkupHref } from './checkup-href.ts';
import { FindingList, nameOf } from './finding-list.tsx';
import { RuleTitle } from './rule-title.tsx';

function Nothing({ accepted, rule }: CheckupQuery): ReactNode {
  const [title, text] = rule
    ? ['No findings of this kind', '']
    : accepted
      ? ['Nothing is accepted', 'A finding that you accept is kept here with its reason, until its value changes.']
      : ['No findings', 'Nothing that you can see looks wrong, at any active store view.'];
  return (
    <Card flush>
      <EmptyState icon={<CircleCheck />} title={title}>
        {text}
      </EmptyState>
    </Card>
  );
}

export function CheckupScreen({ query, view }: { query: CheckupQuery; view: CheckupView }): ReactNode {
  const [chosen, setChosen] = useState<FindingView>();
  const { accepted = false } = query;
  const verb = accepted ? 'Reopen' : 'Accept';
  const tab = (label: string, count: number, isAccepted: boolean): Parameters<typeof Tabs>[0]['tabs'][number] => ({
    href: checkupHref({ accepted: isAccepted }),
    current: isAccepted === accepted,
    label: (
      <>
        {label} <Badge>{count.toLocaleString('en')}</Badge>
      </>
    ),
  });
  const actionOf = (finding: FindingView): ReactNode =>
    finding.canAccept && (
      <Button
        size="sm"
        aria-label={`${verb} ${nameOf(finding)} at ${scopeName(finding.scope)}`}
        onClick={() => setChosen(finding)}
      >
        {verb}
      </Button>
    );

  return (
    <>
      <PageHeader
        title="Checkup"
        description="What is wrong at any active store view, and what must not go live. Each cause is listed once, where it is set."
        actions={
          query.rule && (
            <Link href={checkupHref({ accepted })} className={buttonClass()}>
              Show every kind
            </Link>
          )
        }
      />
      <Tabs label="Findings" tabs={[tab('Open', view.open, false), tab('Accepted', view.accepted, true)]} />
      {view.rules.length === 0 && <Nothing {...query} />}
      {view.rules.map((rule) => (
        <Card key={rule.name} flush data-rule={rule.name} title={<RuleTitle rule={rule} />}>
          <FindingList findings={rule.findings} aside={actionOf} />
          {!query.rule && rule.count > rule.findings.length && (
            <p className="border-t px-4 py-2">
              <Link href={checkupHref({ accepted, rule: rule.name })} className="link">
                Show all {rule.count.toLocaleString('en')}
              </Link>
            </p>
          )}
        </Card>
      ))}
      <Pager page={view.page} pages={view.pages} hrefOf={(page) => checkupHref({ ...query, page })} />
      {chosen && <AcceptanceDialog finding={chosen} onClose={() => setChosen(undefined)} />}
    </>
  );
}
