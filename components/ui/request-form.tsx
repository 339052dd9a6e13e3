import { type ComponentProps, type ReactNode, useEffect, useRef } from 'react';
import { cx } from './cx.ts';
import { Notice } from './notice.tsx';
import { OVERDUE } from './use-overdue.ts';
import type { Request } from './use-request.ts';

/** What an input holds, by its name. An unticked box holds the empty text. */
export type Typed = (input: string) => string;

interface RequestFormProps extends Omit<ComponentProps<'form'>, 'onSubmit'> {
  readonly request: Request;
  /** The inputs that show their own error. Any other failure stands above the form. */
  readonly inputs?: readonly string[];
  readonly onSubmit: (typed: Typed) => void;
}

export function RequestForm({
  request,
  inputs = [],
  onSubmit,
  className,
  children,
  ...props
}: RequestFormProps): ReactNode {
  const form = useRef<HTMLFormElement>(null);
  const { failure } = request;
  useEffect(() => {
    if (!failure) return;
    const invalid = form.current?.querySelector<HTMLElement>('[aria-invalid=true]');
    if (invalid) invalid.focus();
    else form.current?.querySelector('[role=alert]')?.scrollIntoView({ block: 'center' });
  }, [failure]);

  return (
    // A POST, so that a form sent before its script has loaded puts no password into the address.
    <form
      ref={form}
      method="post"
      {...props}
      className={cx('flex flex-col gap-4', className)}
      onSubmit={(event) => {
        event.preventDefault();
        // React would hand the event on to a form that this one's dialog was opened from.
        event.stopPropagation();
        const data = new FormData(event.currentTarget);
        onSubmit((input) => String(data.get(input) ?? ''));
      }}
    >
      {failure && !inputs.some(request.errorAt) && <Notice tone="danger">{failure.message}</Notice>}
      {request.isOverdue && (
        <Notice role="alert" tone="warning">
          {OVERDUE}
        </Notice>
      )}
      {children}
    </form>
  );
}
