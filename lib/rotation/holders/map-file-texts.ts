import { formatOfLockFile } from '../../config/index.ts';
import { mapPhpStrings } from '../../php/index.ts';

/** Changes the texts in a locked file where they stand, so that its comments and layout stay. CSV and .env stay whole. */
export async function mapFileTexts(source: string, file: string, change: (text: string) => string): Promise<string> {
  const format = formatOfLockFile(source, file);
  if (format === 'php') return mapPhpStrings(source, file, change);
  if (format !== 'json' && format !== 'yaml') return source;
  // JSON is YAML too, and a text in JSON's quotes suits both.
  const { parseDocument, visit } = await import('yaml');
  let [result, copied] = ['', 0];
  visit(parseDocument(source, { schema: 'failsafe', uniqueKeys: false }), {
    Scalar(role, { value, range }) {
      const after = role === 'key' || typeof value !== 'string' ? value : change(value);
      if (after === value || !range) return;
      const [start, end] = range;
      result += source.slice(copied, start) + JSON.stringify(after);
      copied = start + source.slice(start, end).trimEnd().length;
    },
  });
  return result + source.slice(copied);
}
