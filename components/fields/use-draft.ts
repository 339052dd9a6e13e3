import { useState } from 'react';
import type { FieldProps } from './field-props.ts';

/**
 * For a control that knows more than its stored text says, such as a half-filled row. The draft lasts through the
 * control's own changes, and is read afresh when the value comes from elsewhere: a discard, a scope, a mirror field.
 */
export function useDraft<Draft>(
  { value, onChange }: Pick<FieldProps, 'value' | 'onChange'>,
  read: (value: string | null) => Draft,
): [Draft, (draft: Draft, stored: string | null) => void] {
  const [state, setState] = useState(() => ({ seen: value, sent: value, draft: read(value) }));
  if (value !== state.seen) {
    setState({ seen: value, sent: value, draft: value === state.sent ? state.draft : read(value) });
  }

  function change(draft: Draft, stored: string | null): void {
    setState({ seen: value, sent: stored, draft });
    if (stored !== value) onChange(stored);
  }
  return [state.draft, change];
}
