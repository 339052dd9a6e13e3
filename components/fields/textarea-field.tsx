import type { ReactNode } from 'react';
import { cx } from '../ui/cx.ts';
import { Textarea } from '../ui/input.tsx';
import type { FieldProps } from './field-props.ts';

export function TextareaField({ value, onChange, onBlur, input, code }: FieldProps & { code?: boolean }): ReactNode {
  // A browser reports every line end as LF; Magento has stored CRLF, and an edit should not rewrite each line.
  const lineEnd = value?.includes('\r\n') ? '\r\n' : '\n';
  return (
    <Textarea
      {...input}
      spellCheck={code ? false : undefined}
      className={cx('field-sizing-content max-h-96 min-h-20', code && 'font-mono')}
      value={(value ?? '').replace(/\r\n?/g, '\n')}
      onChange={(event) => onChange(event.target.value.replaceAll('\n', lineEnd))}
      onBlur={onBlur}
    />
  );
}
