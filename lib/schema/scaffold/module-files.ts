export interface ModuleNames {
  /** `Acme_GiftCard` */
  readonly module: string;
  /** `Acme` */
  readonly vendor: string;
  /** `acme_gift_card` */
  readonly section: string;
  /** `Gift card` */
  readonly title: string;
}

const EVERYWHERE = 'showInDefault="1" showInWebsite="1" showInStore="1"';

const xml = (body: string): string => `<?xml version="1.0" encoding="UTF-8"?>\n<config>${body}\n</config>\n`;

function systemXml({ module, vendor, section, title }: ModuleNames, source: string): string {
  return xml(`
  <system>
    <tab id="${vendor.toLowerCase()}" sortOrder="500">
      <label>${vendor}</label>
    </tab>
    <section id="${section}" sortOrder="10" ${EVERYWHERE}>
      <label>${title}</label>
      <tab>${vendor.toLowerCase()}</tab>
      <resource>${module}::config</resource>
      <group id="general" sortOrder="10" ${EVERYWHERE}>
        <label>General</label>
        <field id="enabled" type="select" sortOrder="10" ${EVERYWHERE} canRestore="1">
          <label>Enabled</label>
          <source_model>Magento\\Config\\Model\\Config\\Source\\Yesno</source_model>
        </field>
        <field id="title" type="text" sortOrder="20" ${EVERYWHERE} canRestore="1">
          <label>Title</label>
          <validate>required-entry</validate>
          <depends>
            <field id="enabled">1</field>
          </depends>
        </field>
        <field id="position" type="select" sortOrder="30" ${EVERYWHERE} canRestore="1">
          <label>Position</label>
          <comment>These options come from etc/plugin.ts.</comment>
          <source_model>${source}</source_model>
        </field>
      </group>
    </section>
  </system>`);
}

function configXml({ section, title }: ModuleNames): string {
  return xml(`
  <default>
    <${section}>
      <general>
        <enabled>1</enabled>
        <title>${title}</title>
        <position>top</position>
      </general>
    </${section}>
  </default>`);
}

function aclXml({ module, title }: ModuleNames): string {
  return xml(`
  <acl>
    <resources>
      <resource id="Magento_Backend::admin">
        <resource id="Magento_Backend::stores">
          <resource id="Magento_Backend::stores_settings">
            <resource id="Magento_Config::config">
              <resource id="${module}::config" title="${title}"/>
            </resource>
          </resource>
        </resource>
      </resource>
    </resources>
  </acl>`);
}

function pluginTs(source: string): string {
  return `import { definePlugin } from 'storescope/plugin';

export default definePlugin({
  sources: {
    '${source.replaceAll('\\', '\\\\')}': {
      options: [
        { value: 'top', label: 'Top of the page' },
        { value: 'bottom', label: 'Bottom of the page' },
      ],
    },
  },
});
`;
}

/** The files of a small module that works as it is, by their place in its folder. */
export function moduleFiles(names: ModuleNames): Record<string, string> {
  const source = `${names.module.replace('_', '\\')}\\Model\\Source\\Position`;
  return {
    'etc/module.xml': xml(`\n  <module name="${names.module}"/>`),
    'etc/adminhtml/system.xml': systemXml(names, source),
    'etc/config.xml': configXml(names),
    'etc/acl.xml': aclXml(names),
    'etc/plugin.ts': pluginTs(source),
  };
}
