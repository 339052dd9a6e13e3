import { ChevronsDownUp, ChevronsUpDown } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { addressWith } from '../ui/address.ts';
import { Button } from '../ui/button.tsx';
import { useGuardedNavigate } from '../ui/leave-guard.ts';
import { Picker, type PickerOption } from '../ui/picker.tsx';
import { anchorOf } from './addresses.ts';
import { useEditor, useSelected } from './editor-context.ts';
import type { Editor } from './model/editor.ts';
import { matching, type Only } from './model/filter.ts';
import { NO_EDIT } from './model/listeners.ts';
import { methodState } from './model/methods.ts';
import { lineOf, type Outline } from './model/outline.ts';
import { goesBelow, showOnly } from './use-filter.ts';

/** About two windows of rows. */
const LONG_SECTION = 24;

export const isLong = ({ fields }: Outline): boolean => fields.length > LONG_SECTION;

/** The outline and the filter of a long section. */
export function SectionTools(): ReactNode {
  const editor = useEditor();
  const { only, set, below, isEmpty } = useSelected(
    ({ sheet, view, folds }) => ({
      only: folds.filter?.only,
      set: matching(sheet, 'set', view.scope).length,
      below: matching(sheet, 'below', view.scope).length,
      isEmpty: !sheet.outline.children.some((element) => folds.admits(element)),
    }),
    NO_EDIT,
  );
  const choice = (wanted: Only | undefined, label: string): ReactNode => (
    <button type="button" aria-pressed={only === wanted} className="segment" onClick={() => showOnly(wanted)}>
      {label}
    </button>
  );

  return (
    <>
      <div className="sticky top-bar z-20 -mx-1 -my-2 flex flex-wrap items-center gap-2 bg-canvas px-1 py-2 max-md:static">
        {editor.sheet.outline.groups.length > 1 && !isEmpty && <Jump />}
        {/* biome-ignore lint/a11y/useSemanticElements: these are buttons, and no fields of the form. */}
        <div role="group" aria-label="Show" className="flex rounded-md bg-hover p-0.5 max-sm:order-last">
          {choice(undefined, 'All')}
          {choice('set', `Set here (${set})`)}
          {goesBelow(editor.view) && choice('below', `Overridden below (${below})`)}
        </div>
        {!isEmpty && <FoldAll className="ml-auto" />}
      </div>
      {only && isEmpty && (
        <p role="status" className="rounded-lg border bg-surface px-4 py-8 text-center text-muted">
          Nothing in this section is {only === 'set' ? 'set here' : 'overridden below'}.
        </p>
      )}
    </>
  );
}

function outlineOf({ sheet, folds }: Editor): PickerOption[] {
  return sheet.outline.groups.flatMap((group) => {
    const line = lineOf(group);
    if (!line.every((link) => folds.admits(link))) return [];
    const [label = '', ...around] = line.map(({ view }) => view.label);
    return {
      value: group.path,
      label,
      depth: around.length,
      keywords: around.join(' '),
      hint: methodState(sheet, group),
    };
  });
}

function Jump(): ReactNode {
  const editor = useEditor();
  const navigate = useGuardedNavigate();
  const [options, setOptions] = useState<readonly PickerOption[]>([]);
  return (
    <Picker
      aria-label="Jump to a group"
      options={options}
      value={null}
      onOpen={() => setOptions(outlineOf(editor))}
      onChange={(path) => navigate(addressWith({}) + anchorOf(path))}
      className="w-48 border-line-strong/45"
    >
      Jump to a group
    </Picker>
  );
}

export function FoldAll({ className }: { className?: string }): ReactNode {
  const editor = useEditor();
  const { groups, areOpen } = useSelected(
    ({ sheet: { outline }, folds }) => ({
      groups: outline.groups,
      areOpen: outline.groups.every((group) => folds.isOpen(group)),
    }),
    NO_EDIT,
  );
  if (groups.length < 2) return null;
  return (
    <Button variant="ghost" size="sm" className={className} onClick={() => editor.folds.setOpen(groups, !areOpen)}>
      {areOpen ? <ChevronsDownUp /> : <ChevronsUpDown />}
      {areOpen ? 'Collapse all' : 'Expand all'}
    </Button>
  );
}
