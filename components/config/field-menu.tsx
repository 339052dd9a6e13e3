import { Copy, History, SquareTerminal, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { copyText } from '../ui/copy-button.tsx';
import { Menu, type MenuItem } from '../ui/menu.tsx';
import { toast } from '../ui/toast.tsx';
import { historyHref } from './addresses.ts';
import { cliCommand } from './cli-command.ts';
import { useEditor, useSelected } from './editor-context.ts';
import type { FormField } from './model/outline.ts';

async function copy(text: string, message: string): Promise<void> {
  if (await copyText(text)) toast(message);
}

export function FieldMenu({ field }: { field: FormField }): ReactNode {
  const editor = useEditor();
  const { isTouched } = useSelected(({ sheet }) => ({ isTouched: sheet.isTouched(field) }), field.path);
  const { storagePath, view } = field;
  const scope = view.savedAt ?? editor.view.scope;
  const command = (): string =>
    cliCommand(storagePath, scope, view.isSecret ? 'YOUR_SECRET' : editor.sheet.value(field));

  const items: MenuItem[] = [
    { label: 'Copy path', icon: <Copy />, onSelect: () => copy(storagePath, `Copied ${storagePath}`) },
    { label: 'Copy CLI command', icon: <SquareTerminal />, onSelect: () => copy(command(), 'Copied the command.') },
    { label: 'History', icon: <History />, href: historyHref(storagePath, scope) },
  ];
  if (isTouched) {
    items.push({ label: 'Undo this edit', icon: <Undo2 />, separated: true, onSelect: () => editor.revert(field) });
  }
  return (
    <Menu label="More" items={items} triggerClassName="button button-ghost button-sm button-icon -mr-2 @3xl:mt-0.5" />
  );
}
