type Change = (text: string) => string;

const JSON_STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/g;
const SERIALIZED = /^[aOs]:\d+:["{]/;
const PREFIXED_CIPHERTEXT = /(?<![\w+/])\d{1,6}:\d:(?:\w{32}:|:)?[A-Za-z0-9+/]{11,}={0,2}/g;

/**
 * Changes the texts inside a value: the strings of JSON or of PHP's serialized form, else whatever has a ciphertext's
 * prefix. Every other byte stays, which parsing and writing the whole anew would not ensure.
 */
export function mapInnerTexts(text: string, change: Change): string {
  if (SERIALIZED.test(text)) return mapSerialized(text, change);
  if (isJson(text)) return text.replace(JSON_STRING, (literal) => mapJsonString(literal, change));
  return text.replace(PREFIXED_CIPHERTEXT, (found) => (found === text ? found : change(found)));
}

function isJson(text: string): boolean {
  if (!/^\s*["[{]/.test(text)) return false;
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

function mapJsonString(literal: string, change: Change): string {
  const before: string = JSON.parse(literal);
  const after = change(before);
  if (after === before) return literal;
  return literal.includes('\\/') ? JSON.stringify(after).replaceAll('/', '\\/') : JSON.stringify(after);
}

function mapSerialized(text: string, change: Change): string {
  // Lengths count bytes, so the text is walked as one character a byte.
  const bytes = Buffer.from(text).toString('latin1');
  const opening = /s:(\d+):"/g;
  let [result, copied] = ['', 0];
  for (let match = opening.exec(bytes); match; match = opening.exec(bytes)) {
    const start = opening.lastIndex;
    const end = start + Number(match[1]);
    if (!bytes.startsWith('";', end)) continue;
    const after = Buffer.from(change(Buffer.from(bytes.slice(start, end), 'latin1').toString()));
    result += `${bytes.slice(copied, match.index)}s:${after.length}:"${after.toString('latin1')}`;
    copied = end;
    opening.lastIndex = end;
  }
  return Buffer.from(result + bytes.slice(copied), 'latin1').toString();
}
