import { createFormControl, type FieldErrors, type ResolverResult } from 'react-hook-form';
import type { ListView, SectionValues, SectionView } from '../../../lib/form/index.ts';
import { Filter, type Only } from './filter.ts';
import { findErrors } from './find-errors.ts';
import { Folds } from './folds.ts';
import { Listeners } from './listeners.ts';
import type { OpenGroups } from './open-groups.ts';
import { type FormField, fullLabel, idOf, Outline } from './outline.ts';
import { rebase } from './rebase.ts';
import type { SaveResult, Saving, Sent } from './saving.ts';
import { type Known, learn, Sheet } from './sheet.ts';
import { Ties } from './ties.ts';
import { editName, type UnsavedEdit, type UnsavedEdits } from './unsaved-edit.ts';

/**
 * The state of one section's page. react-hook-form holds the unsaved edits and their errors, outside React, and each row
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
  saving: Saving = {};
  readonly #listeners = new Listeners();
  readonly #form = createFormControl<UnsavedEdits>({
    defaultValues: {},
    resolver: (unsavedEdits) => this.#resolve(unsavedEdits),
  });
  #errors: FieldErrors<UnsavedEdits> | undefined;
  #invalid: readonly FormField[] | undefined;
  #ties: Ties | undefined;

  constructor(view: SectionView, groups: OpenGroups, only?: Only) {
    const outline = new Outline(view.id, view.layout);
    this.view = view;
    this.firstSheet = new Sheet(outline, learn(view.values), {});
    this.sheet = this.firstSheet;
    this.folds = new Folds(
      groups,
      { sheet: () => this.sheet, notify: (reach) => this.#listeners.notify(reach) },
      this.#filterFor(only),
    );
    this.#form.subscribe({
      formState: { values: true, errors: true },
      callback: ({ errors = {} }) => {
        const [before, hadErrors] = [this.sheet, this.#errors !== undefined];
        this.#errors = Object.keys(errors).length > 0 ? errors : undefined;
        const showsMore = this.#lay(before.outline, before.known);
        this.#ties ??= new Ties(before.outline, this.view);
        this.#listeners.notify(
          hadErrors || this.#errors || showsMore ? undefined : this.#ties.reachOf(this.sheet.editedSince(before)),
        );
      },
    });
  }

  readonly subscribe = (listener: () => void, about?: string): (() => void) => this.#listeners.add(listener, about);

  /** While this stays the same, so does all that a component may select. */
  get stamp(): number {
    return this.#listeners.changes;
  }

  /** Lays the unsaved edits over new values. Says whether the filter has had to let more elements through. */
  #lay(outline: Outline, known: Known): boolean {
    this.sheet = new Sheet(outline, known, this.#form.getValues());
    this.#invalid = undefined;
    return this.folds.filter?.grow(this.sheet, this.invalid()) ?? false;
  }

  #filterFor(only: Only | undefined): Filter | undefined {
    const filter = only && new Filter(only, this.view.scope);
    filter?.grow(this.sheet, this.invalid());
    return filter;
  }

  showOnly(only: Only | undefined): void {
    this.folds.setFilter(this.#filterFor(only));
  }

  #resolve(unsavedEdits: UnsavedEdits): ResolverResult<UnsavedEdits> {
    const found = [...findErrors(this.view, this.sheet)];
    if (found.length === 0) return { values: unsavedEdits, errors: {} };
    const errors = found.map(([{ storagePath }, message]) => [editName(storagePath), { type: 'rule', message }]);
    return { values: {}, errors: Object.fromEntries(errors) };
  }

  #put({ storagePath }: Pick<FormField, 'storagePath'>, unsaved: UnsavedEdit | undefined): void {
    const name = editName(storagePath);
    this.#form.setValue(name, unsaved, { shouldValidate: this.#errors?.[name] !== undefined });
  }

  #amend(field: FormField, change: Pick<UnsavedEdit, 'inherit' | 'value' | 'unfinished' | 'seen'>): void {
    const { path, storagePath } = field;
    const unsaved = this.sheet.unsaved(field);
    const seen = this.sheet.isTouched(field) ? unsaved?.seen : this.sheet.saved(field).row;
    this.moves++;
    this.#put(field, { ...unsaved, seen, ...change, path, storagePath, label: fullLabel(field) });
  }

  listOf({ index }: FormField): ListView | undefined {
    return this.view.lists[this.view.listOf[index] ?? -1];
  }

  #regionsOf({ storagePath }: FormField): FormField[] {
    return this.sheet.outline.fields.filter(
      (field) => field.type === 'region' && this.listOf(field)?.follows?.includes(storagePath),
    );
  }

  /** The region and the postcode of a country. */
  #restOfAddress(field: FormField): FormField[] {
    const regions = this.#regionsOf(field);
    if (regions.length === 0) return [];
    return [...regions, ...this.sheet.outline.siblings(field).filter((other) => idOf(other) === 'postcode')];
  }

  type(field: FormField, value: string | null): void {
    // Typing calls off a pending reset.
    const reset = this.sheet.unsaved(field)?.inherit && { inherit: undefined };
    this.#amend(field, { value, unfinished: undefined, ...reset });
    // A region belongs to its country: it is cleared with a new one, and comes back with the old one.
    const isBack = (value ?? '') === (this.sheet.saved(field).value ?? '');
    for (const region of this.#regionsOf(field)) {
      const saved = this.sheet.saved(region);
      if (!this.sheet.isLive(region) || saved.lock) continue;
      const anyRegion = saved.value === '0' ? '0' : '';
      if (!this.sheet.inherits(region)) this.#amend(region, { value: isBack ? undefined : anyRegion });
      else if (!isBack && this.sheet.text(region) !== anyRegion)
        this.#amend(region, { value: anyRegion, inherit: false });
    }
  }

  setUnfinished(field: FormField, unfinished: string | undefined): void {
    const unsaved = this.sheet.unsaved(field);
    if (unfinished !== unsaved?.unfinished)
      this.#amend(field, { unfinished, ...(unsaved?.inherit && { inherit: undefined }) });
  }

  setInherit(field: FormField, inherit: boolean): void {
    this.#amend(field, { inherit, unfinished: undefined });
    // An address is overridden as a whole. A part that has a row already follows the box only if the country changes
    // with it.
    const { value, inherited } = this.sheet.saved(field);
    const movesCountry = inherited !== undefined && inherited.value !== value;
    for (const other of this.#restOfAddress(field).filter((part) => this.sheet.isWritable(part))) {
      const { row, lock } = this.sheet.saved(other);
      const isEdited = this.sheet.unsaved(other)?.value !== undefined;
      if (row === undefined ? other.view.box && !lock : movesCountry) this.#amend(other, { inherit });
      else if (inherit && isEdited && other.type === 'region') this.#amend(other, { value: undefined });
    }
  }

  /** Settles a clash in the admin's favour. */
  keepMine(field: FormField): void {
    this.#amend(field, { seen: this.sheet.saved(field).row });
  }

  /** Gives up an edit. A country takes along what it did to the rest of its address. */
  revert(edit: Pick<FormField, 'storagePath'>): void {
    if (this.saving.underWay) return;
    const [field] = this.sheet.outline.fieldsAt(edit.storagePath);
    const isEdited = this.sheet.unsaved(edit)?.value !== undefined;
    const followers = (field ? this.#restOfAddress(field) : []).filter(
      (other) => this.sheet.unsaved(other)?.value === undefined || (isEdited && other.type === 'region'),
    );
    this.moves++;
    for (const each of [edit, ...followers]) this.#put(each, undefined);
  }

  discard(): void {
    if (this.saving.underWay) return;
    this.moves++;
    this.#form.reset({});
  }

  setSaving(change: Saving): void {
    const sent = change.underWay ?? this.saving.underWay;
    this.saving = { ...this.saving, ...change };
    this.#listeners.notify(sent?.changes.map(({ field }) => field.path) ?? []);
  }

  /** Marks the edits of a save that got no answer as in doubt. */
  doubt(sent: Sent): void {
    for (const { field } of sent.changes) {
      const unsaved = this.sheet.unsaved(field);
      if (unsaved) this.#put(field, { ...unsaved, isInDoubt: true });
    }
    this.setSaving({ unanswered: sent });
  }

  report(result: SaveResult): void {
    this.setSaving({ last: { result, moves: this.moves } });
  }

  errorOf({ storagePath }: FormField): string | undefined {
    return this.#errors?.[editName(storagePath)]?.message;
  }

  /** The fields on view that have an error. */
  invalid(): readonly FormField[] {
    if (!this.#errors) return [];
    this.#invalid ??= this.sheet.outline.fields.filter((field) => this.errorOf(field) && this.sheet.isShown(field));
    return this.#invalid;
  }

  /** For when the admin leaves a field. An error from the server stands until the value changes. */
  check(field: FormField): void {
    if (this.sheet.isChanged(field) && !this.errorOf(field)) void this.#form.trigger(editName(field.storagePath));
  }

  checkAll(): Promise<boolean> {
    return this.#form.trigger();
  }

  refuse({ storagePath }: FormField, message: string): void {
    this.#form.setError(editName(storagePath), { type: 'server', message });
  }

  /** Takes a page that the server has drawn anew, and keeps the unsaved edits. */
  show(view: SectionView): void {
    if (view === this.view) return;
    // Take the values in first, while the unsaved edits still have their fields.
    this.absorb(view.values);
    const outline = view.layout.id === this.view.layout.id ? this.sheet.outline : new Outline(view.id, view.layout);
    this.view = view;
    this.#ties = undefined;
    this.firstSheet = new Sheet(outline, learn(view.values), {});
    this.#lay(outline, this.sheet.known);
    this.#listeners.notify();
  }

  /** Takes newer values from the server. `sent` is the admin's own save, when they answer that. */
  absorb(values: SectionValues, sent?: Sent): void {
    const before = this.sheet;
    const { outline } = before;
    this.#lay(outline, learn(values, before.known));
    this.#listeners.notify();

    const now = this.sheet;
    for (const field of outline.fields) {
      const unsaved = before.unsaved(field);
      const rebased = unsaved && rebase(field, unsaved, { before, now, sent });
      if (rebased !== unsaved) this.#put(field, rebased);
    }
  }
}
