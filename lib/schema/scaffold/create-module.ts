import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { messageOf, Refusal, refuse } from '../../refusal/index.ts';
import type { Declarations } from '../declarations.ts';
import { type ModuleNames, moduleFiles } from './module-files.ts';

const MAX_NAME = 100;

function namesOf(module: string): ModuleNames {
  const [, vendor, own] = /^([A-Z][A-Za-z\d]*)_([A-Z][A-Za-z\d]*)$/.exec(module) ?? [];
  if (!vendor || !own || module.length > MAX_NAME) {
    refuse(`Name a module as Vendor_Module, such as Acme_GiftCard, in at most ${MAX_NAME} letters and digits.`);
  }
  const words = own.replace(/(?<=[a-z\d])(?=[A-Z])/g, ' ').toLowerCase();
  const section = `${vendor.toLowerCase()}_${words.replaceAll(' ', '_')}`;
  return { module, vendor, section, title: own.charAt(0) + words.slice(1) };
}

/** Writes a new module into a folder of its name under `parent`. It never overwrites a file. */
export function createModule(
  declared: Declarations,
  name: string,
  parent: string,
): { folder: string; section: string } {
  const names = namesOf(name);
  const folder = join(parent, name);
  const namesake = declared.modules.find((module) => module.name === name)?.folder;
  if (namesake || existsSync(folder)) refuse(`${name} exists already, at ${namesake ?? folder}. Choose another name.`);
  const taken = declared.sections.find(({ id }) => id === names.section);
  if (taken) refuse(`Its section would be ${taken.id}, which ${taken.module} declares. Choose another name.`);

  try {
    for (const [file, text] of Object.entries(moduleFiles(names))) {
      mkdirSync(dirname(join(folder, file)), { recursive: true });
      writeFileSync(join(folder, file), text, { flag: 'wx' });
    }
  } catch (error) {
    throw new Refusal('unavailable', `Cannot write the module to ${folder}: ${messageOf(error)}`);
  }
  return { folder, section: names.section };
}
