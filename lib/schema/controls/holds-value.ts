import type { Control } from '../schema.ts';

const VALUELESS: ReadonlySet<Control['type']> = new Set(['heading', 'note', 'link', 'export', 'button']);

export function holdsValue(control: Control): boolean {
  return !VALUELESS.has(control.type);
}

export function offersEdit(control: Control): boolean {
  return holdsValue(control) && !['label', 'timestamp', 'hidden'].includes(control.type);
}

export function holdsList({ type }: Control): boolean {
  return type === 'multiselect' || type === 'checkboxes';
}
