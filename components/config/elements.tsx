import { memo, type ReactNode } from 'react';
import { useSelected } from './editor-context.ts';
import { GroupPanel } from './group-panel.tsx';
import { HiddenNotice } from './hidden-notice.tsx';
import { type FormElement, lineOf } from './model/outline.ts';
import { FieldRow } from './row/field-row.tsx';

interface ElementsProps {
  readonly elements: readonly FormElement[];
  /** How many groups lie around them. */
  readonly depth: number;
}

export function Elements({ elements, depth }: ElementsProps): ReactNode {
  return (
    <div className={depth === 0 ? 'flex flex-col gap-2' : 'flex flex-col pb-2'}>
      {elements.map((element) => (
        <Element key={element.path} element={element} depth={depth} />
      ))}
    </div>
  );
}

const Element = memo(function Element({ element, depth }: { element: FormElement; depth: number }): ReactNode {
  const { isShown, sought } = useSelected(({ sheet, folds: { sought } }) => {
    const isShown = sheet.passes(element);
    return { isShown, sought: !isShown && sought && lineOf(sought).includes(element) ? sought : undefined };
  }, element.path);
  if (!isShown) return sought && <HiddenNotice sought={sought} hider={element} />;
  if (element.kind === 'field') return <FieldRow field={element} />;
  return (
    <GroupPanel group={element} depth={depth}>
      <Elements elements={element.children} depth={depth + 1} />
    </GroupPanel>
  );
});
