import type { Condition } from '../rules/index.ts';
import { permHas, Type } from '../scope/index.ts';
import type { Declarations, Field, Group, Section, Tab } from './declarations.ts';

interface Entry extends Omit<Tab, 'id'> {
  readonly showInDefault: boolean;
  readonly showInWebsite: boolean;
  readonly showInStore: boolean;
}

type FieldEntry = Entry &
  Pick<Field, 'type' | 'canRestore' | 'configPath' | 'validate' | 'sourceModel' | 'backendModel' | 'frontendModel'> & {
    readonly depends: readonly Condition[];
  };

/** The merged structure as the command line and the HTTP API give it: flat, by structure path, in the order of the form. */
export interface StructureDocument {
  readonly tabs: Readonly<Record<string, Omit<Tab, 'id'>>>;
  readonly sections: Readonly<Record<string, Entry & Pick<Section, 'tab' | 'resource'>>>;
  readonly groups: Readonly<Record<string, Entry>>;
  readonly fields: Readonly<Record<string, FieldEntry>>;
}

export function structureDocument({ tabs, sections }: Pick<Declarations, 'tabs' | 'sections'>): StructureDocument {
  const groups: Record<string, Entry> = {};
  const fields: Record<string, FieldEntry> = {};
  function add(element: Group | Field): void {
    if (element.kind === 'field') {
      const { type, canRestore, configPath, validate, sourceModel, backendModel, frontendModel, depends } = element;
      fields[element.path] = {
        type,
        ...entryOf(element),
        canRestore,
        configPath,
        validate,
        sourceModel,
        backendModel,
        frontendModel,
        depends,
      };
    } else {
      groups[element.path] = entryOf(element);
      element.children.forEach(add);
    }
  }
  for (const section of sections) section.children.forEach(add);

  return {
    tabs: Object.fromEntries(tabs.map(({ id, label, sortOrder }) => [id, { label, sortOrder }])),
    sections: Object.fromEntries(
      sections.map((section) => [section.id, { ...entryOf(section), tab: section.tab, resource: section.resource }]),
    ),
    groups,
    fields,
  };
}

function entryOf({ label, sortOrder, showIn }: Section | Group | Field): Entry {
  return {
    label,
    sortOrder,
    showInDefault: permHas(showIn, Type.Default),
    showInWebsite: permHas(showIn, Type.Website),
    showInStore: permHas(showIn, Type.Store),
  };
}
