import { type ReactNode, useEffect, useState } from 'react';
import { fetchPage, noteVisit } from '../config/section-pages.ts';
import { SectionScreen } from '../config/section-screen.tsx';
import { FailureBoundary } from '../ui/failure-boundary.tsx';
import { hasUnsavedChanges } from '../ui/leave-guard.ts';
import { useProgressBar } from '../ui/link.tsx';
import { Page } from '../ui/page.tsx';
import { Failure } from './failure.tsx';
import type { Visit } from './section-bypass.ts';

interface BypassedSectionProps extends Visit {
  /** Another object whenever the server has drawn the shell anew, which outdates every page. */
  readonly shell: object;
  readonly titleSuffix: string;
}

const FAILURE = (
  <Page>
    <Failure />
  </Page>
);

/** The first title counts, and the router puts that of the page it holds first whenever it draws that anew. */
function keepFirst(title: HTMLTitleElement | null): () => void {
  const observer = new MutationObserver(() => {
    const first = document.querySelector('title');
    if (title?.isConnected && first !== title) first?.before(title);
  });
  observer.observe(document.head, { childList: true });
  return () => observer.disconnect();
}

export function BypassedSection({ dataUrl, search, shell, titleSuffix, ...visit }: BypassedSectionProps): ReactNode {
  const [{ page, fetchedFor }, setFetched] = useState({ page: visit.page, fetchedFor: visit.page && shell });
  const [hasFailed, setFailed] = useState(false);
  useProgressBar(!page && !hasFailed);
  useEffect(() => {
    if (page) noteVisit(dataUrl, page);
  }, [dataUrl, page]);

  useEffect(() => {
    if (fetchedFor === shell) return;
    let isWanted = true;
    void fetchPage(dataUrl).then((fetched) => {
      if (!isWanted) return;
      if (fetched === 'no-answer') setFailed(true);
      else if (fetched !== 'no-form') setFetched({ page: fetched, fetchedFor: shell });
      // What the server shows instead must not replace an edit.
      else if (!hasUnsavedChanges()) location.reload();
    });
    return () => {
      isWanted = false;
    };
  }, [dataUrl, shell, fetchedFor]);

  // Taller than any form, so that the browser can go back to where this one was scrolled.
  if (!page) return hasFailed ? FAILURE : <div className="h-[20000rem]" />;
  return (
    <FailureBoundary instead={FAILURE}>
      <title ref={keepFirst}>{page.view.label + titleSuffix}</title>
      <SectionScreen page={page} search={search} />
    </FailureBoundary>
  );
}
