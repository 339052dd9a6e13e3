export const EVERYWHERE = 'showInDefault="1" showInWebsite="1" showInStore="1"';
export const YES_NO = '<source_model>Magento\\Config\\Model\\Config\\Source\\Yesno</source_model>';
export const ENCRYPTED = '<backend_model>Magento\\Config\\Model\\Config\\Backend\\Encrypted</backend_model>';

interface Element {
  label?: string;
  /** Replaces the three `showIn…` flags. */
  attributes?: string;
}

const titled = (id: string) => id.charAt(0).toUpperCase() + id.slice(1).replaceAll('_', ' ');

/** `field('free_from')` is a text field labelled "Free from", shown at every scope. */
export function field(
  id: string,
  {
    type = 'text',
    body = '',
    label = titled(id),
    attributes = EVERYWHERE,
  }: Element & { type?: string; body?: string } = {},
) {
  return `<field id="${id}" type="${type}" ${attributes}><label>${label}</label>${body}</field>`;
}

export function group(
  id: string,
  children: string | string[],
  { label = titled(id), attributes = EVERYWHERE }: Element = {},
) {
  return `<group id="${id}" ${attributes}><label>${label}</label>${[children].flat().join('\n')}</group>`;
}

/** In the tab `shop`, behind the resource `Test_Shop::{id}`. */
export function section(
  id: string,
  children: string | string[],
  { label = titled(id), attributes = EVERYWHERE }: Element = {},
) {
  const head = `<label>${label}</label><tab>shop</tab><resource>Test_Shop::${id}</resource>`;
  return `<section id="${id}" ${attributes}>${head}${[children].flat().join('\n')}</section>`;
}

export function options(...values: string[]) {
  return `<options>${values.map((value) => `<option label="${titled(value)}">${value}</option>`).join('')}</options>`;
}

export function dependsOn(master: string, value: string, attributes = '') {
  return `<depends><field id="${master}" ${attributes}>${value}</field></depends>`;
}

/** The `<default>` block of a config.xml, from values by path. */
export function defaults(values: Record<string, string>) {
  const nest = (entries: [string[], string][]): string =>
    [...new Set(entries.map(([[head]]) => head))]
      .map((name) => {
        const own = entries.filter(([[head]]) => head === name);
        const leaf = own.find(([segments]) => segments.length === 1);
        return `<${name}>${leaf ? leaf[1] : nest(own.map(([segments, value]) => [segments.slice(1), value]))}</${name}>`;
      })
      .join('');
  return `<default>${nest(Object.entries(values).map(([path, value]) => [path.split('/'), value]))}</default>`;
}

/** The files of the module `Test_Shop`, with an acl.xml that declares each resource of its own that a section names. */
export function moduleFiles(system: string, config: string) {
  const resources = [...system.matchAll(/<resource>(Test_Shop::(\w+))</g)].map(
    ([, id, name]) => `<resource id="${id}" title="${titled(name ?? '')}"/>`,
  );
  return {
    'modules/Test_Shop/etc/module.xml': '<config><module name="Test_Shop"/></config>',
    'modules/Test_Shop/etc/adminhtml/system.xml': `<config><system><tab id="shop"><label>Shop</label></tab>\n${system}</system></config>`,
    'modules/Test_Shop/etc/config.xml': `<config>${config}</config>`,
    'modules/Test_Shop/etc/acl.xml': `<config><acl><resources><resource id="Magento_Backend::admin" title="Admin">${resources.join('')}</resource></resources></acl></config>`,
  };
}
