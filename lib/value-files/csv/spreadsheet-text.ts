/** What a spreadsheet would run, also behind apostrophes that are the text's own. A plain number is harmless. */
const FORMULA = /^'*\s*[=+\-@]|^'*[\t\r]/;
const NUMBER = /^-\d+(\.\d+)?$/;

/** Puts an apostrophe before a cell that a spreadsheet would take for a formula. */
export function keepAsText(cell: string): string {
  return FORMULA.test(cell) && !NUMBER.test(cell) ? `'${cell}` : cell;
}

export function undoKeepAsText(cell: string): string {
  return cell.startsWith("'") && keepAsText(cell.slice(1)) === cell ? cell.slice(1) : cell;
}

/** In a value's cell, this removes the row. */
export const INHERIT = '!!DELETE';
