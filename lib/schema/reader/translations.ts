import { readdirSync } from 'node:fs';
import { dirname, sep } from 'node:path';
import type { Declarations } from '../declarations.ts';
import { FileFault } from './file-fault.ts';
import { statsOf } from './stamps.ts';
import { readModuleFile } from './xml/read-xml-file.ts';

/** Gives the text itself when there is no translation. `module` is the one whose element holds the text. */
export type Translator = (text: string, module?: string) => string;

type Sources = Pick<Declarations, 'modules' | 'languagePacks'>;

const PLACEHOLDER = '{locale}';
const LOCALE = /^[a-z]{2,3}(_[A-Z][a-z]{3})?(_[A-Z]{2}|_\d{3})?$/;

/** The languages that there is a dictionary for, sorted, as `de_DE`. The source language need not be one. */
export function listLocales({ modules, languagePacks }: Sources): string[] {
  const locales = new Set<string>();
  for (const pattern of [...modules.flatMap(({ dictionaries }) => dictionaries), ...languagePacks]) {
    const folder = dirname(pattern.slice(0, pattern.lastIndexOf(PLACEHOLDER) + 1)) + sep;
    for (const name of namesIn(folder)) {
      const locale = name.replace(/\.csv$/, '');
      if (!locales.has(locale) && LOCALE.test(locale) && statsOf(fileFor(pattern, locale))) locales.add(locale);
    }
  }
  return [...locales].sort();
}

/** Reads the dictionaries every time; keep the result for as long as the declarations. */
export async function loadTranslator({ modules, languagePacks }: Sources, locale: string): Promise<Translator> {
  const shared = new Map<string, string>();
  const own = new Map<string, Map<string, string>>();
  const sources = [...modules, { name: '', dialect: 2, dictionaries: languagePacks }];
  for (const { name, dialect, dictionaries } of LOCALE.test(locale) ? sources : []) {
    const files = await Promise.all(dictionaries.map((pattern) => readDictionary(fileFor(pattern, locale))));
    // White space around a text differs with the XML's indentation, and means nothing on a page.
    const entries = files.flat().map(([source, translation]) => [source.trim(), translation] as const);
    // Magento 1 asks an element's own module first; Magento 2 has one dictionary, in which an equal pair erases.
    if (dialect === 1) own.set(name, new Map(entries));
    for (const [source, translation] of entries) {
      if (dialect === 2 || source !== translation) shared.set(source, translation);
    }
  }
  return (text, module = '') => own.get(module)?.get(text.trim()) ?? shared.get(text.trim()) ?? text;
}

async function readDictionary(file: string): Promise<[string, string][]> {
  if (!statsOf(file)) return [];
  try {
    const { parseDictionary } = await import('./parse-dictionary.ts');
    return parseDictionary((await readModuleFile(file)) ?? '');
  } catch (error) {
    // The texts stay in their source language, which is no reason to refuse a page.
    if (error instanceof FileFault) return [];
    throw error;
  }
}

function fileFor(pattern: string, locale: string): string {
  const at = pattern.lastIndexOf(PLACEHOLDER);
  return pattern.slice(0, at) + locale + pattern.slice(at + PLACEHOLDER.length);
}

function namesIn(folder: string): string[] {
  try {
    return statsOf(folder) ? readdirSync(folder) : [];
  } catch {
    return [];
  }
}
