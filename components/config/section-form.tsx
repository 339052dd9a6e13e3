import { memo, type ReactNode, useLayoutEffect, useState } from 'react';
import type { SectionView } from '../../lib/form/index.ts';
import { Notice } from '../ui/notice.tsx';
import { PageHeader } from '../ui/page.tsx';
import { useIsLive } from '../ui/use-is-live.ts';
import { EditorContext, useSelected } from './editor-context.ts';
import { Elements } from './elements.tsx';
import { Editor } from './model/editor.ts';
import { NO_EDIT } from './model/listeners.ts';
import { OpenGroups } from './model/open-groups.ts';
import { PacedForm } from './paced-form.tsx';
import { scopeKind, scopeName } from './phrases.ts';
import { SaveBar } from './save/save-bar.tsx';
import { FoldAll, isLong, SectionTools } from './section-tools.tsx';
import { ShopClashSummary, WithShopClashes } from './shop-clashes.tsx';
import { onlyOf, useFilter } from './use-filter.ts';
import { useHashTarget } from './use-hash-target.ts';
import { useLiveValues } from './use-live-values.ts';

interface SectionFormProps {
  readonly view: SectionView;
  readonly groupsCookie: string;
  /** The query of the page's address. */
  readonly search: string;
}

export function SectionForm({ view, groupsCookie, search }: SectionFormProps): ReactNode {
  const isLive = useIsLive();
  const only = onlyOf(view, search);
  const [editor] = useState(() => new Editor(view, OpenGroups.since(groupsCookie), only));
  useLayoutEffect(() => editor.show(view), [editor, view]);
  useFilter(editor, only);
  useHashTarget(editor, isLive, only);
  const link = useLiveValues(editor);

  return (
    <EditorContext value={editor}>
      <WithShopClashes>
        <Body />
      </WithShopClashes>
      <SaveBar link={link} />
      {view.isReadOnly && link.state === 'down' && (
        <Notice tone="warning" className="sticky bottom-3">
          No connection to the server. These values may be out of date.
        </Notice>
      )}
    </EditorContext>
  );
}

/** Memoised, since each new address draws the form again. */
const Body = memo(function Body(): ReactNode {
  const { view, outline, hasTools } = useSelected(
    ({ view, sheet: { outline }, folds }) => ({ view, outline, hasTools: isLong(outline) || folds.wasFiltered }),
    NO_EDIT,
  );
  return (
    <>
      <PageHeader title={view.label} description={describeScope(view)} actions={!hasTools && <FoldAll />} />
      {view.isReadOnly && <Notice tone="neutral">Your role may read these settings, but not change them.</Notice>}
      {view.needsApproval && !view.isReadOnly && !view.proposal && (
        <Notice tone="neutral">Changes here go into a proposal, for a second person to approve.</Notice>
      )}
      <ShopClashSummary />
      {hasTools && <SectionTools />}
      <PacedForm>
        <Elements key={view.layout.id} elements={outline.children} />
      </PacedForm>
    </>
  );
});

function describeScope({ scope, isSingleStore }: SectionView): string | undefined {
  if (isSingleStore) return undefined;
  if (scope.type === 'default') return 'The defaults, for every website and store view that sets no value of its own.';
  return `For the ${scopeKind(scope)}${scopeName(scope)}.`;
}
