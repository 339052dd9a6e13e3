import { CircleAlert, CircleCheck, TriangleAlert } from 'lucide-react';
import { lazy, type ReactNode } from 'react';
import type { SaveReport } from '../../../lib/form/index.ts';
import { Proposed } from '../../proposals/proposed.tsx';
import { OnDemand } from '../../ui/on-demand.tsx';
import { counted } from '../../ui/phrases.ts';
import { useEditor, useSelected } from '../editor-context.ts';
import type { SaveResult } from '../model/saving.ts';
import { someScopes } from '../phrases.ts';
import { OverridesButton } from '../row/overrides-button.tsx';

const SaveProgress = lazy(() => import('../../link/save-progress.tsx'));

interface SaveOutcomeProps {
  readonly result: SaveResult | undefined;
  /** What else is to be announced. */
  readonly children: ReactNode;
}

/** The status region is always there, since one that appears together with its text is not always read out. */
export function SaveOutcome({ result, children }: SaveOutcomeProps): ReactNode {
  return (
    <>
      <div role="status" className="flex max-h-[30dvh] min-w-0 flex-col gap-0.5 overflow-y-auto wrap-anywhere">
        {result?.kind === 'nothing' && <p className="text-muted">There is nothing to save.</p>}
        {result?.kind === 'saved' && <Report report={result.report} />}
        {result?.kind === 'proposed' && (
          <>
            <p className="flex gap-1.5">
              <CircleCheck className="mt-0.5 text-success" />
              <span>
                <Proposed id={result.proposal} />
              </span>
            </p>
            <Warnings {...result.report} />
          </>
        )}
        {children}
      </div>
      {result && 'message' in result && (
        <p role="alert" className="flex gap-1.5 text-danger wrap-anywhere">
          <CircleAlert className="mt-0.5" />
          {result.message}
        </p>
      )}
    </>
  );
}

function Report({ report: { revision, changes, warnings, unreached } }: { report: SaveReport }): ReactNode {
  const { isLinked } = useEditor().sheet.known;
  return (
    <>
      <p className="flex gap-1.5 font-medium">
        <CircleCheck className="mt-0.5 text-success" />
        Saved{changes > 0 && ` ${counted(changes, 'change')}`}.
      </p>
      {isLinked && changes > 0 && (
        <OnDemand key={revision}>
          <SaveProgress revision={revision} />
        </OnDemand>
      )}
      {unreached.map((item) => (
        <Unreached key={item.path} {...item} />
      ))}
      <Warnings warnings={warnings} />
    </>
  );
}

function Warnings({ warnings }: Pick<SaveReport, 'warnings'>): ReactNode {
  return [...new Set(warnings)].map((warning) => <Caution key={warning}>{warning}</Caution>);
}

function Unreached({ path, scopes }: SaveReport['unreached'][number]): ReactNode {
  const field = useEditor().sheet.outline.find(path);
  const { below } = useSelected(({ sheet }) => ({
    below: field?.kind === 'field' ? sheet.saved(field).below : undefined,
  }));
  if (field?.kind !== 'field' || !below) return null;
  return (
    <Caution>
      {someScopes(scopes)} will not receive “{field.view.label}”: an override still applies there.{' '}
      <OverridesButton field={field} count={below} />
    </Caution>
  );
}

export function Caution({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="flex gap-1.5">
      <TriangleAlert className="mt-0.5 text-warning" />
      <div className="min-w-0">{children}</div>
    </div>
  );
}
