import { relative } from 'node:path';
import type { Declarations, Field, Finding, Group, Section } from '../lib/schema/index.ts';
import { readDeclarations } from '../lib/schema/reader/index.ts';
import { type Files, scratch } from './scratch.ts';

interface ModuleOptions {
  /** What goes inside `<system>`, starting on line 2. */
  system?: string;
  config?: string;
  after?: string[];
  /** By their paths inside the module. */
  files?: Files;
  folder?: string;
}

const within = (folder: string, files: Files) =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]));

/** The files of a Magento 2 module. */
export function module2(
  name: string,
  { system, config, after = [], files = {}, folder = name }: ModuleOptions = {},
): Files {
  const sequence = after.map((other) => `<module name="${other}"/>`).join('');
  return within(folder, {
    'etc/module.xml': `<config><module name="${name}"><sequence>${sequence}</sequence></module></config>`,
    ...(system !== undefined && { 'etc/adminhtml/system.xml': `<config><system>\n${system}</system></config>` }),
    ...(config !== undefined && { 'etc/config.xml': `<config>\n${config}</config>` }),
    ...files,
  });
}

/** The files of a Magento 1 module in an installation; `system` goes inside `<config>`. */
export function module1(name: string, { system, config, after = [], files = {} }: ModuleOptions = {}): Files {
  const declaration = `<active>true</active><codePool>community</codePool><depends>${after.map((other) => `<${other}/>`).join('')}</depends>`;
  return {
    [`app/etc/modules/${name}.xml`]: `<config><modules><${name}>${declaration}</${name}></modules></config>`,
    ...within(`app/code/community/${name.replace('_', '/')}`, {
      'etc/config.xml': `<config>\n${config ?? ''}</config>`,
      ...(system !== undefined && { 'etc/system.xml': `<config>\n${system}</config>` }),
      ...files,
    }),
  };
}

/** Reads a new root that holds these files. */
export async function readRoot(...files: Files[]) {
  const root = scratch(Object.assign({}, ...files));
  const declared = await readDeclarations({ roots: [root] });
  const elements = elementsByPath(declared);
  return {
    ...declared,
    root,
    names: declared.modules.map(({ name }) => name),
    elements,
    field: (path: string) => elements.get(path) as Field,
    childIds: (path: string) => (elements.get(path) as Group).children.map(({ id }) => id),
    found: declared.findings.map((finding) => briefly(finding, root)),
  };
}

export function elementsByPath({ sections }: Declarations) {
  const all = (element: Section | Group | Field): (Section | Group | Field)[] => [
    element,
    ...(element.kind === 'field' ? [] : element.children.flatMap(all)),
  ];
  return new Map(sections.flatMap(all).map((element) => [element.path, element]));
}

/** As `error missing-id Acme_One/etc/module.xml:1`. */
export function briefly({ severity, rule, file, line }: Finding, root: string) {
  return `${severity} ${rule} ${relative(root, file)}:${line}`;
}
