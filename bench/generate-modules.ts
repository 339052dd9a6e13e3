// Modules of the size and shape of Magento's. There, too, most fields are payment methods, repeated for each region.
import type { Files } from '../test/scratch.ts';
import { defaults, dependsOn, ENCRYPTED, EVERYWHERE, field, group, options, section, YES_NO } from '../test/xml.ts';

const MODULES = 339;
const PAYMENT_METHODS = 11;
const REGIONS = 7;
const OTHER_SECTIONS = 36;

const COUNTRIES = '<source_model>Magento\\Directory\\Model\\Config\\Source\\Country</source_model>';
const COMMENT = '<comment><![CDATA[Applies to <b>new</b> orders only. Leave it empty to keep the usual.]]></comment>';
const WORDS = 'title order price image email address button layout limit status label template method page'.split(' ');

/** What a group holds after its first field, which switches it on. */
const KINDS: readonly { type: string; body: string; value?: string }[] = [
  { type: 'text', body: '', value: 'Some text' },
  { type: 'select', body: YES_NO + dependsOn('active', '1'), value: '0' },
  { type: 'text', body: `${COMMENT}<validate>validate-digits</validate>`, value: '30' },
  { type: 'select', body: options('top', 'middle', 'bottom') + dependsOn('active', '1'), value: 'top' },
  { type: 'select', body: YES_NO, value: '1' },
  { type: 'text', body: dependsOn('active', '1') },
  { type: 'select', body: YES_NO + COMMENT, value: '0' },
  { type: 'multiselect', body: COUNTRIES },
  { type: 'obscure', body: ENCRYPTED },
];

/** The part of a section that one module declares. */
interface Part {
  readonly section: string;
  readonly xml: string;
  readonly values: Readonly<Record<string, string>>;
}

const times = <Item>(count: number, make: (index: number) => Item): Item[] =>
  Array.from({ length: count }, (_, index) => make(index));

function fieldsOf(storedUnder: string, count: number, seed: number): Pick<Part, 'xml' | 'values'> {
  const word = (index: number): string | undefined => WORDS[index % WORDS.length];
  const others = times(count - 1, (index) => ({
    id: `${word(seed + index)}_${word(seed * 3 + index * 5)}`,
    type: 'text',
    body: '',
    ...KINDS[index % KINDS.length],
  }));
  const all = [{ id: 'active', type: 'select', body: YES_NO, value: '1' }, ...others];
  const storedAt = (id: string): string => `<config_path>${storedUnder}/${id}</config_path>`;
  return {
    xml: all.map(({ id, type, body }) => field(id, { type, body: body + storedAt(id) })).join('\n'),
    values: Object.fromEntries(all.flatMap(({ id, value }) => (value ? [[`${storedUnder}/${id}`, value]] : []))),
  };
}

function plainPart(section: string, index: number, count: number): Part {
  const id = `${WORDS[index % WORDS.length]}_${index}`;
  const { xml, values } = fieldsOf(`${section}/${id}`, count, index);
  return { section, xml: group(id, xml), values };
}

function paymentMethod(method: number): Part {
  const parts = times(8, (index) => fieldsOf(`payment/method_${method}_${index}`, 10, method + index));
  const groups = parts.map(({ xml }, index) => group(`settings_${index}`, xml));
  return {
    section: 'payment',
    xml: group(`method_${method}`, [group('required', groups.slice(0, 3)), group('advanced', groups.slice(3))]),
    values: Object.assign({}, ...parts.map(({ values }) => values)),
  };
}

function paymentRegion(region: number): Part {
  const extending = (method: number): string =>
    group(`method_${method}`, '', { attributes: `${EVERYWHERE} extends="payment/method_${method}"` });
  return { section: `region_${region}`, xml: times(PAYMENT_METHODS, extending).join('\n'), values: {} };
}

function allParts(): Part[] {
  return [
    { section: 'general', xml: group('store_information', [field('name'), field('phone')]), values: {} },
    ...times(2, (index) => plainPart('general', index, 11)),
    ...times(15, (index) => plainPart('catalog', index, 7)),
    ...times(PAYMENT_METHODS, paymentMethod),
    ...times(REGIONS, paymentRegion),
    ...times(OTHER_SECTIONS * 3, (index) => plainPart(`section_${index % OTHER_SECTIONS}`, index, 11)),
  ];
}

function filesOf(name: string, part: Part | undefined): Files {
  const declaration = { [`${name}/etc/module.xml`]: `<config><module name="${name}"/></config>` };
  if (!part) return declaration;
  const system = `<tab id="shop"><label>Shop</label></tab>${section(part.section, part.xml)}`;
  const resource = `<resource id="Test_Shop::${part.section}" title="${part.section}"/>`;
  return {
    ...declaration,
    [`${name}/etc/adminhtml/system.xml`]: `<config><system>${system}</system></config>`,
    [`${name}/etc/config.xml`]: `<config>${defaults(part.values)}</config>`,
    [`${name}/etc/acl.xml`]: `<config><acl><resources>${resource}</resources></acl></config>`,
  };
}

export function generateModules(): Files {
  const parts = allParts();
  const nameOf = (index: number): string => `Bench_Module${String(index).padStart(3, '0')}`;
  return Object.assign({}, ...times(MODULES, (index) => filesOf(nameOf(index), parts[index])));
}
