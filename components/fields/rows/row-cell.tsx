import type { ReactNode } from 'react';
import { type Cell, cellPlace, cellText, isRequired, splitList, validate } from '../../../lib/rules/index.ts';
import type { Column } from '../../../lib/schema/index.ts';
import type { FieldProps } from '../field-props.ts';
import { MultiPicker } from '../multiselect-field.tsx';
import { DropDown } from '../select-field.tsx';
import { TextField } from '../text-field.tsx';

interface RowCellProps {
  readonly table: FieldProps;
  readonly row: number;
  readonly column: Column;
  readonly cell: Cell | undefined;
  readonly id: string;
  readonly labelledBy: string;
  readonly onChange: (cell: Cell) => void;
}

export function RowCell({ table, row, column, cell, id, labelledBy, onChange }: RowCellProps): ReactNode {
  const text = cellText(cell);
  const isList = column.multiple || Array.isArray(cell);
  // Once the table is refused, each cell at fault shows; until then a new row is not scolded for being empty.
  const failure = table.error && (table.error.startsWith(cellPlace(row, column.label)) || validate(column.rules, text));
  const List = isList ? MultiPicker : DropDown;
  const Control = column.options?.length ? List : TextField;
  return (
    <Control
      field={table.field}
      scope={table.scope}
      value={text}
      choices={{ options: column.options ?? [], freeEntry: false, strays: column.strays ?? [] }}
      onChange={(value) => onChange(isList ? splitList(value) : (value ?? ''))}
      input={{
        id,
        disabled: table.input.disabled,
        'aria-labelledby': labelledBy,
        'aria-describedby': failure ? table.input['aria-describedby'] : undefined,
        'aria-invalid': failure ? true : undefined,
        'aria-required': isRequired(column.rules) || undefined,
      }}
    />
  );
}
