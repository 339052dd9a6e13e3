import { createFormControl, type FieldErrors, type ResolverResult } from 'react-hook-form';
import type { ListView, SectionValues, SectionView } from '../../../lib/form/index.ts';
import { type Draft, type Drafts, draftName } from './draft.ts';
import { findErrors } from './find-errors.ts';
import { Folds } from './folds.ts';
import { Listeners } from './listeners.ts';
import type { OpenGroups } from './open-groups.ts';
import { type FormField, idOf, Outline } from './outline.ts';
import { type Known, learn, Sheet } from './sheet.ts';
import { Ties } from './ties.ts';

/**
 * The state of one section's page. react-hook-form holds the drafts and their errors, outside React, and each row
 * selects what it draws: so a keystroke draws only what it changes, and a closed group's edits need no component.
 */
export class Editor {
  view: SectionView;
  sheet: Sheet;
  /** The page as the server drew it, which is what its option lists were made for. */
  firstSheet: Sheet;
  readonly folds: Folds;
  /** Counts what the admin does to the values, so that a message can tell when it is out of date. */
  moves = 0;
  /** While it is, news from the server may be the admin's own save, and must not pass for a clash. */
  isSaving = false;
  readonly #listeners = new Listeners();
  readonly #form = createFormControl<Drafts>({ defaultValues: {}, resolver: (drafts) => this.#resolve(drafts) });
  #errors: FieldErrors<Drafts> | undefined;
  #invalid: readonly FormField[] | undefined;
  #ties: Ties | undefined;

  /** `values` may be newer than those that the page was drawn for. */
  constructor(view: SectionView, groups: OpenGroups, values = view.values) {
    const outline = new Outline(view.id, view.layout);
    this.view = view;
    this.firstSheet = new Sheet(outline, learn(view.values), {});
    this.sheet = values === view.values ? this.firstSheet : new Sheet(outline, learn(values), {});
    this.folds = new Folds(groups, () => this.#listeners.notify());
    this.#form.subscribe({
      formState: { values: true, errors: true },
      callback: ({ errors = {} }) => {
        const [before, hadErrors] = [this.sheet, this.#errors !== undefined];
        this.#errors = Object.keys(errors).length > 0 ? errors : undefined;
        this.#lay(before.outline, before.known);
        this.#ties ??= new Ties(before.outline, this.view);
        this.#listeners.notify(
          hadErrors || this.#errors ? undefined : this.#ties.reachOf(this.sheet.editedSince(before)),
        );
      },
    });
  }

  readonly subscribe = (listener: () => void, about?: string): (() => void) => this.#listeners.add(listener, about);

  #lay(outline: Outline, known: Known): void {
    this.sheet = new Sheet(outline, known, this.#form.getValues());
    this.#invalid = undefined;
  }

  #resolve(drafts: Drafts): ResolverResult<Drafts> {
    const found = [...findErrors(this.view, this.sheet)];
    if (found.length === 0) return { values: drafts, errors: {} };
    const errors = found.map(([{ storagePath }, message]) => [draftName(storagePath), { type: 'rule', message }]);
    return { values: {}, errors: Object.fromEntries(errors) };
  }

  #put({ storagePath }: FormField, draft: Draft | undefined): void {
    const name = draftName(storagePath);
    this.#form.setValue(name, draft, { shouldValidate: this.#errors?.[name] !== undefined });
  }

  #amend(field: FormField, change: Pick<Draft, 'inherit' | 'value' | 'seen'>): void {
    const { path, storagePath } = field;
    const draft = this.sheet.draft(field) ?? { seen: this.sheet.saved(field).row };
    this.moves++;
    this.#put(field, { ...draft, ...change, path, storagePath });
  }

  listOf({ index }: FormField): ListView | undefined {
    return this.view.lists[this.view.listOf[index] ?? -1];
  }

  #regionsOf({ storagePath }: FormField): FormField[] {
    return this.sheet.outline.fields.filter(
      (field) => field.type === 'region' && this.listOf(field)?.follows?.includes(storagePath),
    );
  }

  type(field: FormField, value: string | null): void {
    // Typing calls off a pending reset.
    this.#amend(field, this.sheet.draft(field)?.inherit ? { value, inherit: undefined } : { value });
    // A region belongs to its country: it is cleared with a new one, and comes back with the old one.
    const isBack = (value ?? '') === (this.sheet.saved(field).value ?? '');
    for (const region of this.#regionsOf(field).filter((other) => this.sheet.isEditable(other))) {
      const anyRegion = this.sheet.saved(region).value === '0' ? '0' : '';
      this.#amend(region, { value: isBack ? undefined : anyRegion });
    }
  }

  setInherit(field: FormField, inherit: boolean): void {
    this.#amend(field, { inherit });
    // An address is overridden as a whole.
    const regions = this.#regionsOf(field);
    if (regions.length === 0) return;
    const postcodes = this.sheet.outline.siblings(field).filter((other) => idOf(other) === 'postcode');
    for (const other of [...regions, ...postcodes]) {
      const { row, lock } = this.sheet.saved(other);
      if (other.view.box && row === undefined && !lock) this.#amend(other, { inherit });
    }
  }

  /** Settles a clash in the admin's favour. */
  keepMine(field: FormField): void {
    this.#amend(field, { seen: this.sheet.saved(field).row });
  }

  revert(field: FormField): void {
    this.moves++;
    this.#put(field, undefined);
  }

  discard(): void {
    this.moves++;
    this.#form.reset({});
  }

  errorOf({ storagePath }: FormField): string | undefined {
    return this.#errors?.[draftName(storagePath)]?.message;
  }

  /** The fields on view that have an error. */
  invalid(): readonly FormField[] {
    if (!this.#errors) return [];
    this.#invalid ??= this.sheet.outline.fields.filter((field) => this.errorOf(field) && this.sheet.isShown(field));
    return this.#invalid;
  }

  /** For when the admin leaves a field. An error from the server stands until the value changes. */
  check(field: FormField): void {
    if (this.sheet.isChanged(field) && !this.errorOf(field)) void this.#form.trigger(draftName(field.storagePath));
  }

  checkAll(): Promise<boolean> {
    return this.#form.trigger();
  }

  refuse({ storagePath }: FormField, message: string): void {
    this.#form.setError(draftName(storagePath), { type: 'server', message });
  }

  /** Takes a page that the server has drawn anew, and keeps the drafts. */
  show(view: SectionView, values = view.values): void {
    if (view === this.view) return;
    const outline = view.layout.id === this.view.layout.id ? this.sheet.outline : new Outline(view.id, view.layout);
    this.view = view;
    this.#ties = undefined;
    this.firstSheet = new Sheet(outline, learn(view.values), {});
    this.#lay(outline, this.sheet.known);
    this.absorb(values);
  }

  /** Takes newer values from the server. `sent` is the page as it was saved, when they answer the admin's own save. */
  absorb(values: SectionValues, sent?: Sheet): void {
    const before = this.sheet;
    const { outline } = before;
    this.#lay(outline, learn(values, before.known));
    this.#listeners.notify();

    for (const field of outline.fields) {
      const draft = before.draft(field);
      if (!draft || !this.sheet.draft(field)) continue;
      if (sent?.isChanged(field)) {
        const was = sent.draft(field);
        const isTypedSince = was?.value !== draft.value || was?.inherit !== draft.inherit;
        this.#put(field, isTypedSince ? { ...draft, seen: this.sheet.saved(field).row } : undefined);
      } else if (before.saved(field) !== this.sheet.saved(field)) {
        if (!before.isTouched(field) || !this.sheet.isTouched(field)) this.#put(field, undefined);
      }
    }
  }
}
