import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ModuleReport } from '../../lib/config/index.ts';
import type { Finding } from '../../lib/schema/index.ts';
import { Card } from '../ui/card.tsx';
import { Link } from '../ui/link.tsx';
import { LinkRow, LinkRows } from '../ui/link-rows.tsx';
import { Notice } from '../ui/notice.tsx';
import { counted } from '../ui/phrases.ts';
import { FindingItems, tally } from './findings-list.tsx';
import { modulesHref } from './modules-query.ts';

const MOST_ERRORS = 10;

/** The warnings that whoever runs the shop can settle without editing a module, and how. */
const FOR_THE_OPERATOR: Readonly<Record<string, readonly [title: string, remedy: string]>> = {
  'no-modules': ['A folder holds no module', 'Check STORESCOPE_MODULES.'],
  'unlisted-module': ['Modules that are not switched on', 'Enable them in the shop, if they are meant to load.'],
  'misplaced-file': ['Files that are not read where they lie', 'Move them, if they are meant to load.'],
  'plain-secret': ['Likely secrets that are kept in clear', 'Add their paths to STORESCOPE_SECRET_PATHS.'],
};

const FOR_AUTHORS: Readonly<Record<string, string>> = {
  'class-fallback': 'Fields drawn plainly, for want of a PHP class',
  'default-not-an-option': 'Defaults outside their options',
  'duplicate-id': 'Ids that are used twice',
  'invalid-default': 'Defaults that break their rules',
  'missing-resource': 'Sections that only a full admin can open',
  'missing-tab': 'Sections that are listed under “Other”',
  'never-shown': 'Elements that no scope shows',
  'unknown-attribute': 'Unknown attributes',
  'unknown-element': 'Unknown elements',
  'unknown-master': 'Conditions on fields that do not exist',
  'unknown-rule': 'Unknown validation rules',
  'unreadable-dictionary': 'Translations that cannot be read',
};

function Kinds({ findings }: { findings: readonly Finding[] }): ReactNode {
  return (
    <LinkRows>
      {tally(findings.map(({ rule }) => rule)).map(([rule, count]) => {
        const [title, remedy] = FOR_THE_OPERATOR[rule] ?? [FOR_AUTHORS[rule] ?? rule];
        return (
          <LinkRow key={rule} href={modulesHref({ rule })} title={title} aside={count}>
            {remedy}
          </LinkRow>
        );
      })}
    </LinkRows>
  );
}

/** Leads with what the reader can act on. Real modules have hundreds of harmless flaws, which stay folded away. */
export function FindingsSummary({ report: { findings, modules } }: { report: ModuleReport }): ReactNode {
  const errors = findings.filter(({ severity }) => severity === 'error');
  const warnings = findings.filter(({ severity }) => severity !== 'error');
  const forOperator = warnings.filter(({ rule }) => rule in FOR_THE_OPERATOR);
  const forAuthors = warnings.filter(({ rule }) => !(rule in FOR_THE_OPERATOR));
  return (
    <>
      {errors.length > 0 ? (
        <Card flush title={counted(errors.length, 'error')} description="Something was left out because of these.">
          <FindingItems findings={errors.slice(0, MOST_ERRORS)} modules={modules} />
          {errors.length > MOST_ERRORS && (
            <p className="border-t px-4 py-2">
              <Link href={modulesHref({ rule: 'error' })} className="link">
                Show all errors
              </Link>
            </p>
          )}
        </Card>
      ) : (
        modules.length > 0 && (
          <Notice tone="success">{counted(modules.length, 'module')} loaded, and nothing was left out.</Notice>
        )
      )}
      {forOperator.length > 0 && (
        <Card flush title="Worth a look">
          <Kinds findings={forOperator} />
        </Card>
      )}
      {forAuthors.length > 0 && (
        <Card flush>
          <details className="group">
            <summary className="flex cursor-pointer items-start gap-2 px-4 py-3 -outline-offset-2">
              <ChevronRight className="mt-0.5 shrink-0 text-muted group-open:rotate-90" />
              <span>
                <span className="font-semibold">Notes for module authors</span>{' '}
                <span className="block text-muted">
                  Flaws in the modules' own files. Their settings work regardless.
                </span>
              </span>
            </summary>
            <div className="border-t">
              <Kinds findings={forAuthors} />
            </div>
          </details>
        </Card>
      )}
    </>
  );
}
