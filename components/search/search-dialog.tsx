import { Search, X } from 'lucide-react';
import {
  type KeyboardEvent,
  type ReactNode,
  type UIEvent,
  useCallback,
  useEffect,
  useId,
  useRef,
  useState,
} from 'react';
import { flushSync } from 'react-dom';
import type { ScopeView } from '../../lib/views/index.ts';
import { inScope, type PageName } from '../shell/pages.ts';
import { Button, IconButton } from '../ui/button.tsx';
import { CopyButton, copyText } from '../ui/copy-button.tsx';
import { Modal } from '../ui/modal.tsx';
import { ResultRow } from './result-row.tsx';
import { commandOf, type Result } from './results.ts';
import { type IndexCache, useResults } from './use-results.ts';

const PARTIAL = 'Nothing has all of these words. The closest have some.';
/** Made once, so that a keystroke does not draw them again. */
const LENS = <Search className="text-muted" />;
const CROSS = <X />;

interface SearchDialogProps {
  readonly cache: IndexCache;
  readonly scope: ScopeView;
  readonly pages: readonly PageName[];
  readonly onGo: (href: string) => void;
  readonly onClose: () => void;
}

export function SearchDialog({ cache, scope, pages, onGo, onClose }: SearchDialogProps): ReactNode {
  const id = useId();
  const [query, setQuery] = useState('');
  const [position, setPosition] = useState(0);
  const [copied, setCopied] = useState('');
  // Kept as state, since Enter may come before the index does.
  const [wantsToGo, setWantsToGo] = useState(false);
  const { results, total, isWaiting, isPartial, failure, showMore } = useResults(cache, scope, pages, query);
  // Tracked here, since reading the list's scroll position would lay the page out once more for each key.
  const isScrolled = useRef(false);
  const active = results[position];
  const command = active && commandOf(active);

  useEffect(() => {
    if (!wantsToGo || isWaiting) return;
    setWantsToGo(false);
    // A partial match is only a guess, so an early Enter does not open it unseen.
    if (active && !isPartial) onGo(active.href);
  }, [wantsToGo, isWaiting, isPartial, active, onGo]);

  const open = useCallback(({ href }: Result) => onGo(href), [onGo]);
  const copy = useCallback(async (text: string) => setCopied((await copyText(text)) ? text : ''), []);

  function moveBy(step: number): void {
    // The selection wraps around only once the last result is listed.
    const next =
      results.length < total
        ? Math.max(0, Math.min(position + step, results.length - 1))
        : (position + step + total) % total || 0;
    // Drawn before the scrolling, since the footer may grow with the selection.
    flushSync(() => {
      setPosition(next);
      setCopied('');
      if (next >= results.length - 2 && results.length < total) showMore();
    });
    document.getElementById(`${id}-${next}`)?.scrollIntoView({ block: 'nearest' });
    // The scroll event comes with the next frame, and the next key may come before it.
    isScrolled.current = true;
  }

  function type(text: string): void {
    setQuery(text);
    setWantsToGo(false);
    setPosition(0);
    setCopied('');
    if (isScrolled.current) document.getElementById(id)?.scrollTo(0, 0);
  }

  function onScroll({ currentTarget: list }: UIEvent): void {
    isScrolled.current = list.scrollTop > 0;
    if (isScrolled.current && list.scrollTop + 1.5 * list.clientHeight > list.scrollHeight && results.length < total)
      showMore();
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) moveBy(step);
    else if (event.key === 'Enter' && isPartial && active) onGo(active.href);
    else if (event.key === 'Enter') setWantsToGo(true);
    else return;
    event.preventDefault();
  }

  const emptyText = failure ?? (isWaiting ? 'Searching…' : `Nothing matches “${query.trim()}”.`);
  return (
    <Modal
      aria-label="Search"
      lightDismiss
      onClose={onClose}
      className="mx-auto mt-[8dvh] mb-auto max-h-[min(29.25rem,84dvh)] w-[calc(100%-1.5rem)] max-w-2xl flex-col rounded-xl border bg-raised shadow-popup open:flex"
    >
      <div className="flex shrink-0 items-center gap-2.5 border-b pr-2 pl-4">
        {LENS}
        <input
          role="combobox"
          aria-label="Search settings"
          aria-autocomplete="list"
          aria-expanded={results.length > 0}
          aria-controls={id}
          aria-activedescendant={active && `${id}-${position}`}
          autoComplete="off"
          spellCheck={false}
          maxLength={200}
          placeholder="A label, a comment, a path or a value…"
          className="h-12 w-full text-base outline-none contain-strict pointer-coarse:text-[1rem]"
          value={query}
          onChange={(event) => type(event.target.value)}
          onKeyDown={onKeyDown}
        />
        <IconButton label="Close" size="sm" tabIndex={-1} onClick={onClose}>
          {CROSS}
        </IconButton>
      </div>
      {isPartial && <p className="shrink-0 px-4 pt-2.5 text-xs text-muted">{PARTIAL}</p>}
      {results.length > 0 && (
        <div
          id={id}
          role="listbox"
          aria-label="Results"
          tabIndex={-1}
          className="min-h-0 overflow-y-auto overscroll-contain p-1.5"
          onScroll={onScroll}
          onMouseDown={(event) => event.preventDefault()}
        >
          {results.map((result, index) => (
            <ResultRow
              // biome-ignore lint/suspicious/noArrayIndexKey: rows are reused by position, which is quicker while typing.
              key={index}
              id={`${id}-${index}`}
              result={result}
              isActive={index === position}
              currentScope={scope.id}
              onOpen={open}
              onCopy={copy}
            />
          ))}
        </div>
      )}
      <p
        role="status"
        className={results.length > 0 ? 'sr-only contain-strict' : 'p-8 text-center text-muted wrap-anywhere'}
      >
        {results.length > 0 ? (copied ? 'Copied' : isPartial ? PARTIAL : `${total} found`) : emptyText}
      </p>
      {active && (
        <div className="flex min-h-10 shrink-0 flex-wrap items-center gap-1 border-t py-1 pr-1.5 pl-4 text-xs text-muted">
          <span className="cut-off h-4.5 flex-1 basis-40 contain-strict">
            {copied && 'Copied: '}
            <code>{copied || (active.kind !== 'page' && (active.storagePath ?? active.path))}</code>
          </span>
          {active.storagePath && command && (
            <>
              <CopyButton variant="ghost" label="Copy path" text={active.storagePath}>
                Path
              </CopyButton>
              <CopyButton variant="ghost" label="Copy command" text={command}>
                Command
              </CopyButton>
            </>
          )}
          {query.trim() && !isPartial && (
            <Button
              variant="ghost"
              size="sm"
              onClick={() => onGo(inScope('/compare', scope, `q=${encodeURIComponent(query.trim())}`))}
            >
              Compare results
            </Button>
          )}
        </div>
      )}
    </Modal>
  );
}
