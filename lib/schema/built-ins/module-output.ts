import { modelKey } from '../classes/model-key.ts';
import type { Field, Group } from '../declarations.ts';
import { mapGroups } from '../layout/tree.ts';
import type { Plugin } from '../plugins/plugin.ts';
import { listOf } from './fixed-sources.ts';

const BLOCK = modelKey('adminhtml/system_config_form_fieldset_modules_disableOutput');
const OUTPUT = listOf('0=Output is on|1=Output is off');

function switchFor(name: string, { path: groupPath, showIn, shownAt, module, place }: Group): Field {
  const path = `${groupPath}/${name}`;
  return {
    kind: 'field',
    id: name,
    path,
    storagePath: path,
    label: name,
    type: 'select',
    options: OUTPUT,
    showIn,
    shownAt,
    module,
    place,
    places: {},
    extra: {},
    hideInSingleStoreMode: false,
    canRestore: false,
    sortOrder: null,
    configPath: null,
    comment: null,
    commentModel: null,
    tooltip: null,
    hint: null,
    frontendModel: null,
    sourceModel: null,
    backendModel: null,
    uploadDir: null,
    baseUrl: null,
    validate: [],
    frontendClasses: [],
    depends: [],
    requires: [],
  };
}

/** Magento 1 has a group whose block draws a switch for the output of each module but the admin's own. */
export const moduleOutput: Plugin = {
  rearrange({ declared, sections }) {
    const names = declared.modules.flatMap(({ name, dialect }) =>
      dialect === 1 && name !== 'Mage_Adminhtml' ? name : [],
    );
    if (names.length === 0) return undefined;
    const fill = (group: Group): Group =>
      modelKey(group.frontendModel ?? '') === BLOCK
        ? { ...group, children: names.toSorted().map((name) => switchFor(name, group)) }
        : group;
    return { sections: sections.map((section) => (section.id === 'advanced' ? mapGroups(section, fill) : section)) };
  },
};
