export type { Borrow, PhpClassReader } from './class-reader.ts';
export { editPhpReturn, mapPhpStrings, openPhpClasses, parsePhpReturn } from './on-demand.ts';
export type { PhpOption } from './option-list.ts';
export { type PhpArray, type PhpValue, phpText, phpValueAt } from './php-value.ts';
export type { PhpData, PhpProblem } from './returned-array.ts';
export type { PhpColumn, PhpTable } from './table-columns.ts';
export { toPhp } from './to-php.ts';
