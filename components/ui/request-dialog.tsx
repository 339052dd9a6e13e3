import { useRouter } from 'next/navigation';
import { type ReactNode, useId, useState } from 'react';
import type { Outcome } from '../../lib/refusal/index.ts';
import { Button } from './button.tsx';
import { Dialog } from './dialog.tsx';
import { RequestForm } from './request-form.tsx';
import { toast } from './toast.tsx';
import { type Request, useRequest } from './use-request.ts';

interface RequestDialogProps<Value> {
  readonly title: string;
  readonly description?: ReactNode;
  readonly submitLabel: string;
  readonly danger?: boolean;
  /** The inputs that show their own error. */
  readonly inputs?: readonly string[];
  readonly send: (typed: (input: string) => string) => Promise<Outcome<Value>>;
  /** A line to announce, or what to show in place of the form: something that can be shown only once. */
  readonly done: string | ((value: Value) => ReactNode);
  readonly onClose: () => void;
  readonly children?: (request: Request) => ReactNode;
}

/** Asks, calls one action, and then brings the page behind it up to date. */
export function RequestDialog<Value>(props: RequestDialogProps<Value>): ReactNode {
  const { title, description, submitLabel, danger, inputs, send, done, onClose, children } = props;
  const id = useId();
  const router = useRouter();
  const request = useRequest();
  const [result, setResult] = useState<ReactNode>(null);

  function finish(value: Value): void {
    router.refresh();
    if (typeof done === 'string') {
      onClose();
      toast(done);
    } else setResult(done(value));
  }

  if (result !== null) {
    const footer = (
      <Button variant="primary" onClick={onClose}>
        Done
      </Button>
    );
    return (
      <Dialog key="result" title={title} footer={footer} onClose={onClose}>
        {result}
      </Dialog>
    );
  }
  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button type="submit" form={id} variant={danger ? 'danger' : 'primary'} busy={request.busy}>
        {submitLabel}
      </Button>
    </>
  );
  return (
    <Dialog size="sm" title={title} description={description} footer={footer} onClose={onClose}>
      <RequestForm
        id={id}
        request={request}
        inputs={inputs}
        onSubmit={(typed) => request.send(() => send(typed), finish)}
      >
        {children?.(request)}
      </RequestForm>
    </Dialog>
  );
}
