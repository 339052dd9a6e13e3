import type { ConditionView, Edit, Held, SavedValue, SectionValues } from '../../../lib/form/index.ts';
import { conditionHolds, isSetFlag } from '../../../lib/rules/index.ts';
import type { SafeHtml } from '../../../lib/views/index.ts';
import { type FormElement, type FormField, holdsList, type Outline } from './outline.ts';
import { changesValue, isChange, type UnsavedEdit, type UnsavedEdits } from './unsaved-edit.ts';

/** The values on the server, as far as the page knows them. */
export interface Known {
  readonly revision: number;
  readonly version: string;
  /** The last version that may have changed values on other pages. The page's own save changes none. */
  readonly versionElsewhere: string;
  readonly layoutId: string;
  readonly isLinked?: true;
  readonly saved: ReadonlyMap<string, SavedValue>;
  readonly hidden: ReadonlySet<string>;
  readonly switchedOn: ReadonlySet<string>;
  readonly comments: ReadonlyMap<number, SafeHtml>;
}

/**
 * Merges newer values into those known. What has not changed keeps its identity, so that its row is not drawn again.
 */
export function learn(
  { saved, isPartial, hidden, switchedOn, comments, ...stamps }: SectionValues,
  known?: Known,
): Known {
  const next = new Map(isPartial ? known?.saved : []);
  for (const [path, now] of saved) {
    const before = known?.saved.get(path);
    next.set(path, before && JSON.stringify(before) === JSON.stringify(now) ? before : now);
  }
  const versionElsewhere = isPartial && known ? known.versionElsewhere : stamps.version;
  return {
    ...stamps,
    versionElsewhere,
    saved: next,
    hidden: new Set(hidden),
    switchedOn: new Set(switchedOn),
    comments: new Map(comments),
  };
}

export interface Change {
  readonly field: FormField;
  readonly edit: Edit;
}

/** An edit that a save leaves out. It is named to the admin, and stays until it is saved or discarded. */
export type LeftOut = Pick<UnsavedEdit, 'storagePath' | 'label'> &
  /** Another setting hides or disables its field. */
  ({ readonly why: 'switched-off'; readonly change: Change } | { readonly why: 'read-only' | 'gone' });

interface Sorted {
  readonly changes: readonly Change[];
  readonly leftOut: readonly LeftOut[];
}

const NOTHING: SavedValue = {};
const STORED_SECRET = '******';

/** The page at one moment: the saved values with the unsaved edits laid over them. Immutable. */
export class Sheet {
  readonly outline: Outline;
  readonly known: Known;
  readonly #byStoragePath: ReadonlyMap<string, UnsavedEdit>;
  #sorted: Sorted | undefined;

  constructor(outline: Outline, known: Known, unsavedEdits: UnsavedEdits) {
    this.outline = outline;
    this.known = known;
    this.#byStoragePath = new Map(
      Object.values(unsavedEdits).flatMap((unsaved) => (unsaved ? [[unsaved.storagePath, unsaved]] : [])),
    );
  }

  saved({ storagePath }: FormField): SavedValue {
    return this.known.saved.get(storagePath) ?? NOTHING;
  }

  unsaved({ storagePath }: Pick<FormField, 'storagePath'>): UnsavedEdit | undefined {
    return this.#byStoragePath.get(storagePath);
  }

  /** The storage paths whose unsaved edits are not those of an earlier sheet. */
  editedSince(earlier: Sheet): string[] {
    const [before, now] = [earlier.#byStoragePath, this.#byStoragePath];
    return [...new Set([...before.keys(), ...now.keys()])].filter((path) => before.get(path) !== now.get(path));
  }

  /** Whether the inherit box is ticked or, for a field that has none, a reset is pending. */
  inherits(field: FormField): boolean {
    const unsaved = this.unsaved(field);
    if (unsaved?.inherit !== undefined) return unsaved.inherit;
    const saved = this.saved(field);
    return field.view.box !== undefined && saved.row === undefined && !(unsaved && changesValue(field, unsaved, saved));
  }

  /** The saved value that the control starts from. */
  held(field: FormField): Held {
    const saved = this.saved(field);
    return (this.unsaved(field)?.inherit && saved.inherited) || saved;
  }

  /** What the control is given. */
  value(field: FormField): string | null {
    if (this.#isForcedOff(field)) return '0';
    const unsaved = this.unsaved(field);
    return unsaved?.value === undefined || unsaved.inherit ? (this.held(field).value ?? null) : unsaved.value;
  }

  /** What rules and conditions see: a secret that is kept counts as filled. */
  text(field: FormField): string {
    return this.value(field) ?? (this.held(field).secret ? STORED_SECRET : '');
  }

  holds({ master, values, negative }: ConditionView): boolean {
    const field = this.outline.fields[master];
    if (!field) return true;
    const text = this.text(field) || this.saved(field).unsetAs;
    return conditionHolds({ path: field.path, values, negative: !!negative }, text, holdsList(field));
  }

  /** Whether an element's own conditions hold, whatever those of its groups say. */
  passes({ path, view }: FormElement): boolean {
    return !this.known.hidden.has(path) && (view.depends ?? []).every((condition) => this.holds(condition));
  }

  isShown(element: FormElement): boolean {
    return this.passes(element) && (!element.parent || this.isShown(element.parent));
  }

  isWritable(field: FormField): boolean {
    return !field.view.holds && !this.saved(field).readOnly;
  }

  /** Whether a save writes the field's value. */
  isLive(field: FormField): boolean {
    const { enabledWhen } = field.view;
    return this.isWritable(field) && (!enabledWhen || this.holds(enabledWhen)) && this.isShown(field);
  }

  isEditable(field: FormField): boolean {
    if (!this.isLive(field) || this.saved(field).lock || (field.view.box && this.inherits(field))) return false;
    return this.unfilled(field).length === 0 || isSetFlag(this.value(field));
  }

  /** The fields that this one requires, and that are empty. */
  unfilled({ view }: FormField): FormField[] {
    return (view.requires ?? [])
      .flatMap((index) => this.outline.fields[index] ?? [])
      .filter((other) => this.isShown(other) && !(other.view.box && this.inherits(other)))
      .filter((other) => (this.#typed(other) ?? this.held(other).value ?? this.held(other).secret ?? '') === '');
  }

  #typed(field: FormField): string | null | undefined {
    const unsaved = this.unsaved(field);
    return unsaved?.inherit ? undefined : unsaved?.value;
  }

  /**
   * Whether a field is switched off for want of what it requires. Only an edit does that: a shop that is already in
   * that state is shown as it is.
   */
  #isForcedOff(field: FormField): boolean {
    if (!field.view.requires || this.inherits(field) || this.saved(field).lock) return false;
    const isOn = isSetFlag(this.#typed(field) ?? this.saved(field).value);
    return isOn && this.unfilled(field).some((other) => this.isTouched(other) || this.isTouched(field));
  }

  isTouched(field: FormField): boolean {
    const unsaved = this.unsaved(field);
    return unsaved !== undefined && isChange(field, unsaved, this.saved(field));
  }

  /** Whether somebody else has saved this field since the admin began to edit it. */
  clashes(field: FormField): boolean {
    return this.isTouched(field) && this.unsaved(field)?.seen !== this.saved(field).row;
  }

  /** What a save would send, in the order of the page. */
  get changes(): readonly Change[] {
    this.#sorted ??= this.#sort();
    return this.#sorted.changes;
  }

  get leftOut(): readonly LeftOut[] {
    this.#sorted ??= this.#sort();
    return this.#sorted.leftOut;
  }

  /** The left-out edits that the admin can have saved all the same. */
  get switchedOff(): readonly Change[] {
    return this.leftOut.flatMap((item) => (item.why === 'switched-off' ? item.change : []));
  }

  get hasEdits(): boolean {
    return this.changes.length + this.leftOut.length > 0;
  }

  isChanged({ storagePath }: FormField): boolean {
    return this.changes.some(({ field }) => field.storagePath === storagePath);
  }

  /** The changes by storage path, for an option source or a button. A secret that is kept is none of them. */
  unsavedValues(): Record<string, string | null> {
    const typed = this.changes.filter(({ field }) => !field.view.isSecret || this.value(field) !== null);
    return Object.fromEntries(typed.map(({ field }) => [field.storagePath, this.value(field)]));
  }

  /** Every edit goes into one of the two lists. */
  #sort(): Sorted {
    const changes = new Map<string, Change>();
    const leftOut = new Map<string, LeftOut>();
    for (const { storagePath, path, label } of this.#byStoragePath.values()) {
      const mirrors = this.outline.fieldsAt(storagePath);
      const among = (fields: readonly FormField[]): FormField | undefined =>
        fields.find((field) => field.path === path) ?? fields[0];
      const live = among(mirrors.filter((field) => this.isLive(field)));
      const field = live ?? among(mirrors.filter((field) => this.isWritable(field)));
      const edit = field && this.#editOf(field);
      if (!field) leftOut.set(storagePath, { storagePath, label, why: mirrors.length > 0 ? 'read-only' : 'gone' });
      // Removing a row needs no value, so it does not matter whether the field applies.
      else if (edit && (live || edit.kind === 'inherit')) changes.set(storagePath, { field, edit });
      else if (edit) leftOut.set(storagePath, { storagePath, label, why: 'switched-off', change: { field, edit } });
    }
    for (const field of this.#byStoragePath.size > 0 ? this.outline.requiring : []) {
      if (!this.#isForcedOff(field) || !this.isLive(field)) continue;
      const edit = this.#editOf(field);
      if (edit) changes.set(field.storagePath, { field, edit });
      else changes.delete(field.storagePath);
    }
    return {
      changes: [...changes.values()].sort((a, b) => a.field.index - b.field.index),
      leftOut: [...leftOut.values()],
    };
  }

  #editOf(field: FormField): Edit | undefined {
    const { path, storagePath, view } = field;
    const saved = this.saved(field);
    const own = this.unsaved(field) ?? { path, storagePath, label: view.label };
    const unsaved = this.#isForcedOff(field) ? { ...own, value: '0' } : own;
    if (!isChange(field, unsaved, saved)) return undefined;
    if (unsaved.inherit) return { path, kind: 'inherit' };
    if (changesValue(field, unsaved, saved)) return { path, kind: 'set', value: unsaved.value ?? '' };
    return view.isSecret && saved.secret ? { path, kind: 'copy' } : { path, kind: 'set', value: saved.value ?? null };
  }
}
