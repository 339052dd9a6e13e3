import { readsAsOrder } from '../../value-files/index.ts';
import type { FormatWriter } from './format-writer.ts';

/** A JSON string is a YAML one, once the characters that only YAML minds are escaped too. */
function scalar(text: string): string {
  return JSON.stringify(text).replace(
    /[\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g,
    (odd) => `\\u${odd.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function key(text: string): string {
  return /^[a-z][\w/.-]*$/i.test(text) && !/^(null|true|false|yes|no|on|off)$/i.test(text) ? text : scalar(text);
}

/** ConfigImportExport's flat form, with scopes by code. */
export const writeYaml: FormatWriter = ({ rows }) => {
  const lines = rows.flatMap(({ path, type, id, code, value }, index) => {
    const previous = rows[index - 1];
    const isNewPath = previous?.path !== path;
    const text = value === null ? 'null' : scalar(readsAsOrder(value) ? `%literal(${value})%` : value);
    return [
      ...(isNewPath ? [`${key(path)}:`] : []),
      ...(isNewPath || previous.type !== type ? [`  ${type}:`] : []),
      `    ${id === 0 ? 0 : key(code)}: ${text}`,
    ];
  });
  return `${lines.join('\n') || '{}'}\n`;
};
