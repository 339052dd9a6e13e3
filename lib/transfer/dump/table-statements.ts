import type { Value } from '../../schema/index.ts';
import { columnName } from '../../value-files/index.ts';
import type { Tokens } from './tokens.ts';

const HEAD =
  /^(?:CREATE\s+TABLE(?:\s+IF\s+NOT\s+EXISTS)?|(?:INSERT|REPLACE)(?:\s+(?:IGNORE|DELAYED|LOW_PRIORITY|INTO))*|UPDATE|DELETE\s+FROM)\s+(?:[`"]?[^\s`".(]+[`"]?\.)?[`"]?([^\s`".(]+)/i;
const NOT_A_COLUMN = /^(PRIMARY|KEY|UNIQUE|CONSTRAINT|INDEX|FULLTEXT|SPATIAL|FOREIGN|CHECK)$/i;

/** The table that a statement creates, fills or edits. */
export function tableOf(head: string): string | undefined {
  return HEAD.exec(head)?.[1];
}

export function createdColumns(tokens: Tokens): string[] {
  while (tokens.current !== '' && !tokens.accept('(')) tokens.next();
  const columns: string[] = [];
  while (tokens.current !== '') {
    if (!NOT_A_COLUMN.test(tokens.current)) columns.push(columnName(tokens.name()));
    for (let token = tokens.next(); token !== ','; token = tokens.next()) {
      if (token === ')') return columns;
      if (token === '') tokens.fail('a bracket is never closed');
      if (token === '(') tokens.skipBrackets();
    }
  }
  return columns;
}

/** The columns that an INSERT lists, if it does. Leaves the tokens at its first row. */
export function insertedColumns(tokens: Tokens): string[] | undefined {
  while (!tokens.accept('(')) {
    if (tokens.accept('VALUES', 'VALUE')) return undefined;
    if (tokens.next() === '') tokens.fail('only INSERT … VALUES is understood');
  }
  const columns: string[] = [];
  do columns.push(columnName(tokens.name()));
  while (tokens.accept(','));
  tokens.expect(')');
  tokens.expect('VALUES', 'VALUE');
  return columns;
}

export function* insertedRows(
  tokens: Tokens,
  columns: readonly string[],
): Generator<{ cells: (Value | undefined)[]; line: number }> {
  do {
    const { line } = tokens;
    const cells: (Value | undefined)[] = [];
    tokens.expect('(');
    do cells.push(columns[cells.length] === 'scopeid' ? tokens.idOrCode() : tokens.literal());
    while (tokens.accept(','));
    tokens.expect(')');
    yield { cells, line };
  } while (tokens.accept(','));
  if (tokens.current !== '' && !tokens.accept('ON', 'AS')) tokens.fail('a comma or a semicolon is missing after a row');
}
