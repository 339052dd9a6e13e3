import { realpathSync } from 'node:fs';
import { join, sep } from 'node:path';
import type { Module } from '../../declarations.ts';
import { LIMITS } from '../limits.ts';
import type { Reading } from '../reading.ts';
import { copyOf, elementsOf, isElement, type XmlElement } from '../xml/xml-element.ts';

const MAY_INCLUDE = new Set(['config', 'include', 'system', 'section', 'group']);

/** Replaces each `<include>` of a system.xml by the children of the file that it names. False if they are too many. */
export async function expandIncludes(root: XmlElement, modules: readonly Module[], reading: Reading): Promise<boolean> {
  const parsed = new Map<string, XmlElement | undefined>();
  let included = 0;

  async function expand(parent: XmlElement, chain: readonly string[]): Promise<void> {
    const content: XmlElement['content'][] = [];
    for (const node of parent.content) {
      if (isElement(node) && node.name === 'include') {
        content.push(await contentOf(node, chain));
        continue;
      }
      if (isElement(node) && MAY_INCLUDE.has(node.name)) await expand(node, chain);
      content.push([node]);
    }
    parent.content = content.flat();
  }

  async function contentOf(include: XmlElement, chain: readonly string[]): Promise<XmlElement['content']> {
    const file = included > LIMITS.includedElements ? undefined : locate(include, chain, modules, reading);
    if (!file) return [];
    if (!parsed.has(file.real)) parsed.set(file.real, await reading.xml(file.path));
    const original = parsed.get(file.real);
    if (!original) return [];
    included += elementsOf(original).length;
    if (included > LIMITS.includedElements) {
      const message = `Includes bring in more than ${LIMITS.includedElements} elements, so ${root.place.file} is left out.`;
      reading.error(include.place, 'too-large', message, 'Include fewer files, or the same ones less often.');
      return [];
    }
    const copy = copyOf(original);
    await expand(copy, [...chain, file.real]);
    return copy.content;
  }

  await expand(root, [realpathSync.native(root.place.file)]);
  return included <= LIMITS.includedElements;
}

function locate(
  { attributes, place }: XmlElement,
  chain: readonly string[],
  modules: readonly Module[],
  reading: Reading,
): { path: string; real: string } | undefined {
  const reference = attributes.get('path')?.trim() ?? '';
  const refuse = (rule: string, cause: string, fix: string): undefined => {
    reading.error(place, rule, `The include "${reference}" ${cause}.`, fix);
  };
  const [name, relative] = reference.split('::');
  if (!relative) return refuse('missing-include', 'names no module', 'Write it as Vendor_Module::system/file.xml.');
  const module = modules.find((candidate) => candidate.name === name);
  if (!module)
    return refuse('missing-include', 'names a module that is absent or off', `Add ${name}, or correct the name.`);

  const path = join(module.folder, 'etc', 'adminhtml', relative);
  const outside = (): undefined =>
    refuse('include-outside-roots', 'leads out of the modules roots', `Move the file into ${name}'s etc/adminhtml.`);
  const homes = [module.folder, ...new Set(modules.map(({ root }) => root))];
  if (!homes.some((home) => isInside(path, home))) return outside();
  if (!reading.watch(path)) return refuse('missing-include', 'names no file', `Create ${path}, or correct the path.`);
  const real = realpathSync.native(path);
  if (!homes.some((home) => isInside(real, realpathSync.native(home)))) return outside();

  if (chain.includes(real))
    return refuse('include-cycle', 'leads back to a file that includes it', 'Remove this include.');
  if (chain.length > LIMITS.includeDepth) {
    return refuse(
      'too-deep',
      `lies more than ${LIMITS.includeDepth} includes deep`,
      'Include it from a file higher up.',
    );
  }
  return { path, real };
}

function isInside(path: string, folder: string): boolean {
  return path.startsWith(join(folder, sep));
}
