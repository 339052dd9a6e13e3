'use client';

import { useSearchParams } from 'next/navigation';
import { type ReactNode, useEffect, useMemo } from 'react';
import { PreviewBanner } from '../proposals/preview-banner.tsx';
import { Page } from '../ui/page.tsx';
import { Coming } from './coming-values.tsx';
import { SectionForm } from './section-form.tsx';
import { dataUrlOf, noteVisit } from './section-pages.ts';
import type { SentPage } from './sent-page.ts';

export function SectionScreen({ page, search }: { page: SentPage; search: string }): ReactNode {
  const { view, proposal, coming, groupsCookie } = page;
  return (
    <>
      {proposal && <PreviewBanner proposal={proposal} />}
      <Page>
        <Coming value={coming}>
          <SectionForm key={`${view.id} ${view.scope.id} ${proposal?.id}`} {...{ view, groupsCookie, search }} />
        </Coming>
      </Page>
    </>
  );
}

interface RoutedSectionProps {
  /** A SentPage. As one text it crosses to the browser many times faster than as a tree of props. */
  readonly json: string;
  /** The address that it was drawn for. */
  readonly href: string;
}

/** A section that Next has brought. */
export function RoutedSection({ json, href }: RoutedSectionProps): ReactNode {
  const page = useMemo((): SentPage => JSON.parse(json), [json]);
  useEffect(() => {
    const dataUrl = dataUrlOf(new URL(href, location.href));
    if (dataUrl) noteVisit(dataUrl, page);
  }, [href, page]);
  return <SectionScreen page={page} search={useSearchParams().toString()} />;
}
