import { STORE_TABLES, VALUES_TABLE } from '../../magento/index.ts';
import type { FormatWriter } from './format-writer.ts';

const ESCAPES: Readonly<Record<string, string>> = { "'": "''", '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\x1a': '\\Z' };

function sqlLiteral(cell: string | number | null): string {
  if (typeof cell !== 'string') return String(cell ?? 'NULL');
  return `'${cell.replace(/['\\\p{Cc}]/gu, (special) => ESCAPES[special] ?? special)}'`;
}

function insertion(table: string, row: Readonly<Record<string, string | number | null>>): string {
  const columns = Object.keys(row).map((column) => `\`${column}\``);
  return `\`${table}\` (${columns.join(', ')}) VALUES (${Object.values(row)
    .map((cell) => sqlLiteral(cell))
    .join(', ')})`;
}

/** For MariaDB or MySQL, one row a line. It adds the stores that are missing, and changes none. */
export const writeSql: FormatWriter = ({ rows, stores }) => {
  // Magento's groups have no sort order.
  const groups = stores?.groups.map(({ sort_order: _, ...group }) => group) ?? [];
  const tables = [
    [STORE_TABLES.websites, stores?.websites ?? []],
    [STORE_TABLES.groups, groups],
    [STORE_TABLES.stores, stores?.stores ?? []],
  ] as const;
  return [
    'SET NAMES utf8mb4;',
    `CREATE TABLE IF NOT EXISTS \`${VALUES_TABLE}\` (\`config_id\` int unsigned AUTO_INCREMENT PRIMARY KEY, \`scope\` varchar(8) NOT NULL, \`scope_id\` int NOT NULL, \`path\` varchar(255) NOT NULL, \`value\` text, UNIQUE (\`scope\`, \`scope_id\`, \`path\`)) DEFAULT CHARSET=utf8mb4;`,
    'START TRANSACTION;',
    ...tables.flatMap(([{ names }, list]) => list.map((row) => `INSERT IGNORE INTO ${insertion(names[0], row)};`)),
    ...rows.map(
      ({ type, id, path, value }) =>
        `INSERT INTO ${insertion(VALUES_TABLE, { scope: type, scope_id: id, path, value })} ON DUPLICATE KEY UPDATE \`value\` = VALUES(\`value\`);`,
    ),
    'COMMIT;\n',
  ].join('\n');
};
