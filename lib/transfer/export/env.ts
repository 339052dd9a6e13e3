import { EXTRA_ROW, VARIABLE_PREFIX, variableReader } from '../../value-files/index.ts';
import type { FormatWriter } from './format-writer.ts';

/** Quoted so that neither a shell nor a dotenv reader expands anything in it. */
function quote(value: string): string {
  if (/^[\w./:@,+-]*$/.test(value)) return value;
  if (!/['\r\n]/.test(value)) return `'${value}'`;
  return `"${value
    .replace(/["\\$`]/g, '\\$&')
    .replaceAll('\n', '\\n')
    .replaceAll('\r', '\\r')}"`;
}

export const writeEnv: FormatWriter = ({ rows, schema }) => {
  const read = variableReader(schema);
  const lines = rows.map(({ type, code, path, value }) => {
    const name = VARIABLE_PREFIX + [type, ...(code ? [code] : []), ...path.split('/')].join('__').toUpperCase();
    const back = read(name, '', '');
    const survives = 'scope' in back && back.path === path && (back.scope.code ?? '') === code.toLowerCase();
    if (survives && value !== null) return `${name}=${quote(value)}\n`;
    return `${EXTRA_ROW}${JSON.stringify({ [type]: code ? { [code]: { [path]: value } } : { [path]: value } })}\n`;
  });
  return lines.join('') || '# No values are saved.\n';
};
