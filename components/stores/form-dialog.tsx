import { type FormEvent, type ReactNode, useEffect, useId, useRef } from 'react';
import type { Failure } from '../../lib/refusal/index.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Notice } from '../ui/notice.tsx';

interface FormDialogProps {
  readonly title: string;
  readonly submitLabel: string;
  readonly busy: boolean;
  readonly failure: Failure | null;
  /** The inputs that show their own error; any other stands on top. */
  readonly inputs: readonly string[];
  readonly onSubmit: (data: FormData) => void;
  readonly onClose: () => void;
  readonly children: (errorAt: (input: string) => string | undefined) => ReactNode;
}

export function FormDialog(props: FormDialogProps): ReactNode {
  const { title, submitLabel, busy, failure, inputs, onSubmit, onClose, children } = props;
  const id = useId();
  const form = useRef<HTMLFormElement>(null);
  const errorAt = (input: string): string | undefined => failure?.problems.find(({ path }) => path === input)?.message;

  useEffect(() => {
    if (failure) form.current?.querySelector<HTMLElement>('[aria-invalid]')?.focus();
  }, [failure]);

  function submit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    if (!busy) onSubmit(new FormData(event.currentTarget));
  }

  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="primary" type="submit" form={id} busy={busy}>
        {submitLabel}
      </Button>
    </>
  );
  return (
    <Dialog {...{ title, footer, onClose }}>
      <form ref={form} id={id} className="flex flex-col gap-3" onSubmit={submit}>
        {failure && !inputs.some(errorAt) && <Notice tone="danger">{failure.message}</Notice>}
        {children(errorAt)}
      </form>
    </Dialog>
  );
}
