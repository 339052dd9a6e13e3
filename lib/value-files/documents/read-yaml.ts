import { sortOut } from '../table-row.ts';
import type { FileContext, ValueFile } from '../value-file.ts';
import { EXTRA_ROW, readExtraRow } from './extra-rows.ts';
import { parseYaml } from './parse-yaml.ts';
import { readTree } from './read-tree.ts';

export function readYaml(text: string, context: FileContext): ValueFile {
  const read = readTree(parseYaml(text, context.file), context);
  const extra = text
    .split(/\r\n?|\n/)
    .flatMap((line, index) =>
      line.startsWith(`${EXTRA_ROW}{`) ? readExtraRow(line, `${context.file}, line ${index + 1}`, context) : [],
    );
  return { ...read, ...sortOut([...extra, ...read.entries, ...read.skipped]) };
}
