import { Blocks } from 'lucide-react';
import type { ReactNode } from 'react';
import type { BrokenModules } from '../../lib/config/index.ts';
import { buttonClass } from '../ui/button.tsx';
import { Card } from '../ui/card.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Link } from '../ui/link.tsx';
import { Page, PageHeader } from '../ui/page.tsx';
import { listed } from '../ui/phrases.ts';
import { modulesHref } from './modules-query.ts';

const MOST_NAMES = 3;

/** Stands in for a section that no module declares, while some could not be read whole. */
export function MissingSection({ section, broken }: { section: string; broken: BrokenModules }): ReactNode {
  const { names } = broken;
  const more = names && names.length > MOST_NAMES ? [`${names.length - MOST_NAMES} more`] : [];
  const ways = (
    <>
      {names && (
        <Link href={modulesHref({ rule: 'error' })} className={buttonClass({ variant: 'primary' })}>
          See the errors in Modules
        </Link>
      )}
      <Link href="/config" className={buttonClass()}>
        Back to the settings
      </Link>
    </>
  );
  return (
    <Page>
      <PageHeader title="Section not found" />
      <Card>
        <EmptyState icon={<Blocks />} title={`No loaded module declares “${section}”`} actions={ways}>
          It may have been left out because of an error in{' '}
          {names
            ? `${listed([...names.slice(0, MOST_NAMES), ...more], 'disjunction')}.`
            : 'a module. An admin with full access can see it on the Modules page.'}
        </EmptyState>
      </Card>
    </Page>
  );
}
