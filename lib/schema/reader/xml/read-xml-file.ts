import { isRefusal } from '../../../refusal/index.ts';
import { decodeText, readFileBytes, xmlEncoding } from '../../../text/index.ts';
import { FileFault } from '../file-fault.ts';
import { LIMITS } from '../limits.ts';
import type { XmlElement } from './xml-element.ts';

/** The root element of a file in any encoding; undefined if there is no such file. Throws a `FileFault`. */
export async function readXmlFile(file: string): Promise<XmlElement | undefined> {
  const text = await readModuleFile(file);
  return text === undefined ? undefined : parseXmlText(text, file);
}

export async function parseXmlText(text: string, file: string): Promise<XmlElement> {
  return (await import('./parse-xml.ts')).parseXml(text, file);
}

export async function readModuleFile(file: string): Promise<string | undefined> {
  try {
    const bytes = readFileBytes(file, LIMITS.fileBytes);
    return await decodeText(bytes, xmlEncoding(bytes));
  } catch (error) {
    if (!isRefusal(error)) throw error;
    if (error.code === 'not-found') return undefined;
    const [rule, fix] =
      error.code === 'too-large'
        ? ['too-large', 'Split it into smaller files.']
        : ['unreadable-file', 'Make it a file that this process may read, in UTF-8.'];
    throw new FileFault({ file, line: 1, rule, message: error.message, fix });
  }
}
