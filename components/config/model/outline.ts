import type { ControlView, ElementView, FieldIndex, FieldView, GroupView, Layout } from '../../../lib/form/index.ts';

interface Placed<View extends ElementView> {
  /** The whole structure path. */
  readonly path: string;
  readonly view: View;
  readonly parent: FormGroup | null;
}

export interface FormGroup extends Placed<GroupView> {
  readonly kind: 'group';
  readonly children: readonly FormElement[];
  /** At any depth. */
  readonly fields: readonly FormField[];
}

export interface FormField extends Placed<FieldView> {
  readonly kind: 'field';
  readonly index: FieldIndex;
  readonly storagePath: string;
  readonly type: ControlView['control']['type'];
}

export type FormElement = FormGroup | FormField;

/** An element and the groups around it, nearest first. */
export function lineOf(element: FormElement): FormElement[] {
  return element.parent ? [element, ...lineOf(element.parent)] : [element];
}

export function idOf({ path }: FormElement): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** A field's label with its group's, since many groups have a field called "Title". */
export function fullLabel({ view, parent }: FormField): string {
  return parent ? `${parent.view.label} › ${view.label}` : view.label;
}

export function holdsList({ type }: FormField): boolean {
  return type === 'multiselect' || type === 'checkboxes';
}

/** A layout as a tree that can be walked both ways, and searched by path. */
export class Outline {
  readonly children: readonly FormElement[];
  /** In the order of the page. */
  readonly fields: FormField[] = [];
  readonly groups: FormGroup[] = [];
  /** The fields that cannot be switched on while others are empty. */
  readonly requiring: FormField[] = [];
  readonly #byPath = new Map<string, FormElement>();
  readonly #byStoragePath = new Map<string, FormField[]>();
  readonly #views: readonly FieldView[];

  constructor(section: string, layout: Layout) {
    this.#views = layout.fields;
    this.children = this.#place(layout.children, null, section);
  }

  #place(children: Layout['children'], parent: FormGroup | null, parentPath: string): FormElement[] {
    const pathOf = ({ path }: ElementView): string => (path.startsWith('/') ? parentPath + path : path);
    const placed: FormElement[] = [];
    for (const child of children) {
      if (typeof child !== 'number') placed.push(this.#placeGroup(child, pathOf(child), parent));
      else if (this.#views[child])
        placed.push(this.#placeField(this.#views[child], pathOf(this.#views[child]), parent, child));
    }
    return placed;
  }

  #placeGroup(view: GroupView, path: string, parent: FormGroup | null): FormGroup {
    const children: FormElement[] = [];
    const first = this.fields.length;
    const group = { kind: 'group' as const, path, view, parent, children, fields: [] as FormField[] };
    this.groups.push(group);
    this.#byPath.set(path, group);
    children.push(...this.#place(view.children, group, path));
    group.fields = this.fields.slice(first);
    return group;
  }

  #placeField(view: FieldView, path: string, parent: FormGroup | null, index: FieldIndex): FormField {
    const storagePath = view.storagePath ?? path;
    const type = view.control?.type ?? 'text';
    const field: FormField = { kind: 'field', path, view, parent, index, storagePath, type };
    this.fields[index] = field;
    this.#byPath.set(path, field);
    if (!this.#byStoragePath.get(storagePath)?.push(field)) this.#byStoragePath.set(storagePath, [field]);
    if (view.requires) this.requiring.push(field);
    return field;
  }

  /** By structure path, else by storage path. */
  find(path: string): FormElement | undefined {
    return this.#byPath.get(path) ?? this.fieldsAt(path)[0];
  }

  /** The fields that mirror one stored value. */
  fieldsAt(storagePath: string): readonly FormField[] {
    return this.#byStoragePath.get(storagePath) ?? [];
  }

  /** The fields of the same group, this one included. */
  siblings({ parent }: FormField): FormField[] {
    return (parent?.children ?? this.children).filter((child) => child.kind === 'field');
  }
}
