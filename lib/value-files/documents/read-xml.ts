import { phpValueAt } from '../../php/index.ts';
import { Refusal } from '../../refusal/index.ts';
import { childrenOf, FileFault, parseXmlText, textOf as textIn, type XmlElement } from '../../schema/index.ts';
import { sortOut } from '../table-row.ts';
import type { FileContext, ValueFile } from '../value-file.ts';
import { isScopeKey, readScopeFirst } from './scope-first.ts';
import { type Branch, branchOf, type Tree, TreeBuilder, textOf } from './tree.ts';

async function rootOf(text: string, file: string): Promise<XmlElement> {
  try {
    return await parseXmlText(text.trimStart(), file);
  } catch (error) {
    if (!(error instanceof FileFault)) throw error;
    throw new Refusal('invalid', `${file}, line ${error.fault.line}: ${error.fault.message}`);
  }
}

/** Magento 1's local.xml, or a config.xml: the values and the key. Its other nodes are Magento's business. */
export async function readXml(text: string, context: FileContext): Promise<ValueFile> {
  const { file } = context;
  const builder = new TreeBuilder(file);
  function toTree(element: XmlElement): Tree {
    const branch: Branch = new Map();
    for (const child of childrenOf(element)) builder.put(branch, child.name, toTree(child), child.place.line);
    return branch.size > 0 ? branch : (textIn(element) ?? '');
  }

  const document = branchOf(toTree(await rootOf(text, file)));
  const scopes = new Map([...document].filter(([key]) => isScopeKey(key)));
  return {
    name: file,
    keyRing: textOf(phpValueAt(document, 'global', 'crypt', 'key'))?.trim() || undefined,
    warnings: builder.warnings,
    ...sortOut(readScopeFirst(scopes, context, [])),
  };
}
