import type { ScopeView } from '../../../lib/views/index.ts';
import { type FormElement, type FormField, lineOf } from './outline.ts';
import type { Sheet } from './sheet.ts';

/** Only what is set here, or only what is overridden below. */
export type Only = 'set' | 'below';

/** Whether a field is set at this very scope, by a row or a lock. */
function isSetHere(sheet: Sheet, field: FormField, page: ScopeView): boolean {
  const { row, origin } = sheet.saved(field);
  if (row !== undefined) return true;
  return origin !== undefined && origin.source !== 'system' && origin.scope.id === (field.view.savedAt ?? page).id;
}

export function matching(
  sheet: Sheet,
  only: Only,
  page: ScopeView,
  among: readonly FormField[] = sheet.outline.fields,
): FormField[] {
  const matches = (field: FormField): boolean =>
    field.view.holds !== 'nothing' && (only === 'set' ? isSetHere(sheet, field, page) : !!sheet.saved(field).below);
  return among.filter((field) => matches(field) && sheet.isShown(field));
}

/** What a filtered page shows. It only grows, so that no field vanishes while the admin works on it. */
export class Filter {
  readonly only: Only;
  /** The groups closed under this filter. They start open, and what the admin does to them is not remembered. */
  readonly closed = new Set<string>();
  readonly #page: ScopeView;
  readonly #kept = new Set<string>();

  constructor(only: Only, page: ScopeView) {
    this.only = only;
    this.#page = page;
  }

  keeps({ path }: FormElement): boolean {
    return this.#kept.has(path);
  }

  /** A group that is new comes with all that it holds. */
  keep(element: FormElement): void {
    if (this.keeps(element)) return;
    if (element.kind === 'group') for (const child of element.children) this.keep(child);
    for (const { path } of lineOf(element)) this.#kept.add(path);
  }

  /** Takes in the matches, the edits, what they bring into view, and the errors. Says whether any of them is new. */
  grow(sheet: Sheet, invalid: readonly FormField[]): boolean {
    const { size } = this.#kept;
    const { fields } = sheet.outline;
    const isEdited = (field: FormField | undefined): boolean => !!field && sheet.isTouched(field);
    const followsAnEdit = (field: FormField): boolean =>
      lineOf(field).some(({ view }) => view.depends?.some(({ master }) => isEdited(fields[master]))) ||
      isEdited(fields[field.view.enabledWhen?.master ?? -1]);
    const concerned = sheet.hasEdits
      ? fields.filter(
          (field) => (sheet.isChanged(field) || isEdited(field) || followsAnEdit(field)) && sheet.isShown(field),
        )
      : [];
    for (const field of [...matching(sheet, this.only, this.#page), ...concerned, ...invalid]) this.keep(field);
    return this.#kept.size > size;
  }
}
