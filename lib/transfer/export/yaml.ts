import { readsAsOrder } from '../../value-files/index.ts';
import { asComment, type FormatWriter, withEscapes } from './format-writer.ts';
import type { ExportRow } from './select-rows.ts';

/** A JSON string is a YAML one, once the characters that only YAML minds are escaped too. */
function scalar(text: string): string {
  return withEscapes(JSON.stringify(text), /[\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g);
}

function key(text: string): string {
  return /^[a-z][\w/.-]*$/i.test(text) && !/^(null|true|false|yes|no|on|off)$/i.test(text) ? text : scalar(text);
}

/** ConfigImportExport goes by how a value starts, and has no way to escape that. */
function faultOf({ path, value }: ExportRow): string | undefined {
  if (value && (readsAsOrder(value) || /^%(encrypt|theme|env.*%env\()/s.test(value)))
    return 'An importer would take this value for an order.';
  return path.includes('/') ? undefined : 'An importer would take this path for a section.';
}

/** ConfigImportExport's flat form, with scopes by code. */
export const writeYaml: FormatWriter = (exported) => {
  const rows = exported.rows.filter((row) => !faultOf(row));
  const lines = rows.flatMap(({ path, type, id, code, value }, index) => {
    const previous = rows[index - 1];
    const isNewPath = previous?.path !== path;
    return [
      ...(isNewPath ? [`${key(path)}:`] : []),
      ...(isNewPath || previous.type !== type ? [`  ${type}:`] : []),
      `    ${id === 0 ? 0 : key(code)}: ${value === null ? 'null' : scalar(value)}`,
    ];
  });
  const comments = exported.rows.flatMap((row) => {
    const fault = faultOf(row);
    return fault ? asComment(exported, row, fault) : [];
  });
  return `${[...comments, lines.join('\n') || '{}'].join('\n')}\n`;
};
