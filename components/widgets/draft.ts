import type { WidgetForm } from '../../lib/widgets/index.ts';

/** The widget that this tab was last filling in. It outlasts a reload, and a visit to another page. */
interface Draft {
  readonly id: string;
  readonly values: readonly (readonly [name: string, value: string])[];
  readonly undeclared: WidgetForm['undeclared'];
}

const KEY = 'storescope.widget';

export function keepDraft(draft: Draft | undefined): void {
  try {
    sessionStorage.removeItem(KEY);
    if (draft) sessionStorage.setItem(KEY, JSON.stringify(draft));
  } catch {
    // Storage is forbidden or full. The form still asks before it is left.
  }
}

export function draftOf(id: string): Draft | undefined {
  try {
    const draft: Draft | null = JSON.parse(sessionStorage.getItem(KEY) ?? 'null');
    return draft?.id === id ? draft : undefined;
  } catch {
    return undefined;
  }
}
