import { type ReactNode, useState } from 'react';
import { pressButton } from '../../app/actions/fields.ts';
import { attempt } from '../ui/attempt.ts';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import type { FieldProps } from './field-props.ts';

export function ButtonField({ field, scope, getEdits, input }: FieldProps): ReactNode {
  const [busy, setBusy] = useState(false);
  const [result, setResult] = useState<{ ok: boolean; message: string }>();
  if (field.control.type !== 'button') return null;
  const { label, hasAction } = field.control;

  async function press(): Promise<void> {
    setBusy(true);
    setResult(undefined);
    const outcome = await attempt(() => pressButton({ field: field.path, scope, edits: getEdits?.() }));
    setResult(outcome.ok ? outcome.value : outcome);
    setBusy(false);
  }

  const text = label || field.label || 'Run';
  return (
    <div className="flex flex-col items-start gap-1.5">
      <Button
        id={input.id}
        aria-labelledby={text === field.label ? input['aria-labelledby'] : `${input['aria-labelledby']} ${input.id}`}
        aria-describedby={input['aria-describedby']}
        disabled={input.disabled || !hasAction}
        busy={busy}
        className="h-auto min-h-8 max-w-full whitespace-normal"
        onClick={press}
      >
        {text}
      </Button>
      {!hasAction && (
        <p className="text-xs text-muted">
          In Magento this runs the module’s PHP. A plug-in can give it an action here.
        </p>
      )}
      {result && (
        <Notice role="alert" tone={result.ok ? 'success' : 'danger'} className="w-full whitespace-pre-wrap">
          {result.message}
        </Notice>
      )}
    </div>
  );
}
