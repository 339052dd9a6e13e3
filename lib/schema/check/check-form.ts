import { refuse } from '../../refusal/index.ts';
import { cellPlace, cellText, checkRows, parseTable, type Row, splitList, unserialize } from '../../rules/index.ts';
import { valuesOf } from '../options/to-options.ts';
import type { Column, Control, UploadRules } from '../schema.ts';
import { quoted } from './check-options.ts';

const MAX_NAME = 255;

function checkTime(value: string): string {
  const [, hours = '', minutes = '', seconds = '0'] = /^(\d\d?)[,:](\d\d?)(?:[,:](\d\d?))?$/.exec(value.trim()) ?? [];
  if (hours === '' || Number(hours) > 23 || Number(minutes) > 59 || Number(seconds) > 59) {
    refuse('Enter a time of day as hours, minutes and seconds, such as 07,05,00.');
  }
  return [hours, minutes, seconds].map((part) => part.padStart(2, '0')).join(',');
}

function checkColor(value: string, withHash: boolean): string {
  const hash = withHash ? '#' : '';
  const digits = /^#?([\da-f]{6}|[\da-f]{3})$/i.exec(value.trim())?.[1];
  if (!digits) refuse(`Enter a colour as six hex digits, such as ${hash}1a73e8.`);
  return hash + (digits.length === 3 ? digits.replace(/./g, '$&$&') : digits);
}

function checkFileName(value: string, { extensions }: UploadRules): string {
  const segments = value.split('/');
  if (segments.some((segment) => /^\.*$/.test(segment)) || /[\\:\p{Cc}]/u.test(value)) {
    refuse('Enter the name of an uploaded file, relative to its folder. It cannot lead out of that folder.');
  }
  if (segments.some((segment) => segment.length > MAX_NAME)) refuse(`A file name has at most ${MAX_NAME} characters.`);
  if (extensions && !extensions.some((extension) => value.toLowerCase().endsWith(`.${extension}`))) {
    refuse(`Choose a file of one of these types: ${extensions.join(', ')}.`);
  }
  return value;
}

/** Says which drop-down cell holds something new that is not among its options. */
export function strangeCell(rows: readonly Row[], columns: readonly Column[], oldRows: readonly Row[]): string | null {
  for (const { name, label, options, strays = [], multiple } of columns) {
    if (!options) continue;
    const itemsOf = ({ cells }: Row): string[] => {
      const text = cellText(cells.get(name));
      return multiple || Array.isArray(cells.get(name)) ? splitList(text) : [text];
    };
    const synonyms = strays.flatMap(({ value, sameAs }) => (sameAs ? value : []));
    const accepted = new Set(['', ...valuesOf(options), ...synonyms, ...oldRows.flatMap(itemsOf)]);
    for (const [at, row] of rows.entries()) {
      const stranger = itemsOf(row).find((item) => !accepted.has(item));
      if (stranger !== undefined) return `${cellPlace(at, label)}${quoted(stranger)} is not among the options.`;
    }
  }
  return null;
}

/** Whether the text is a JSON object or list, or a PHP-serialized array. */
export function isStructure(text: string): boolean {
  try {
    return JSON.parse(text) instanceof Object;
  } catch {
    return unserialize(text) instanceof Map;
  }
}

function checkParts(value: string, { parts, isRange }: Control & { type: 'parts' }): string {
  const texts = value.split(',');
  const labels = parts.map(({ label }) => label.toLowerCase());
  if (texts.length > parts.length) refuse(`Enter ${parts.length} values with a comma between: ${labels.join(', ')}.`);
  const all = parts.map(({ label, options }, at) => {
    const text = texts[at] ?? '';
    if (options && !options.some((option) => /^\d+$/.test(text) && Number(option.value) === Number(text)))
      refuse(`${label}: Choose from ${options[0]?.value} to ${options.at(-1)?.value}.`);
    return text;
  });
  const [from, to] = all;
  if (isRange && from && to && Number(from) > Number(to)) refuse('The range ends before it starts.');
  return all.join(',');
}

function checkTable(value: string, { columns, pairs }: Control & { type: 'rows' }): string {
  const rows = parseTable(value, pairs);
  if (!rows) refuse('Enter the table as JSON with one object for each row, such as {"row1":{"column":"text"}}.');
  const failure = checkRows(rows, columns);
  return failure ? refuse(failure.message) : value;
}

/** Refuses a value that its control could not have made, and gives it in the form in which it is stored. */
export function checkForm(control: Control, value: string): string {
  switch (control.type) {
    case 'time':
      return checkTime(value);
    case 'color':
      return checkColor(value, control.withHash);
    case 'checkbox':
      return value === '0' || value === '1' ? value : refuse('Enter 1 for on, or 0 for off.');
    case 'file':
    case 'image':
    case 'import':
      return checkFileName(value, control.upload);
    case 'rows':
      return checkTable(value, control);
    case 'parts':
      return checkParts(value, control);
    default:
      return value;
  }
}
