import { Copy, History, SquareTerminal, Undo2 } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { copyText } from '../../ui/copy-button.tsx';
import { Menu, type MenuItem } from '../../ui/menu.tsx';
import { toast } from '../../ui/toast.tsx';
import { historyHref } from '../addresses.ts';
import { cliCommand } from '../cli-command.ts';
import type { Editor } from '../model/editor.ts';
import type { FormField } from '../model/outline.ts';
import { OriginText } from '../origin-text.tsx';

async function copy(text: string, message: string): Promise<void> {
  if (await copyText(text)) toast(message);
}

function itemsOf(editor: Editor, field: FormField): MenuItem[] {
  const { storagePath, view } = field;
  const scope = view.savedAt ?? editor.view.scope;
  const command = (): string =>
    cliCommand(storagePath, scope, view.isSecret ? 'YOUR_SECRET' : editor.sheet.value(field));

  const items: MenuItem[] = [
    { label: 'Copy path', icon: <Copy />, onSelect: () => copy(storagePath, `Copied ${storagePath}`) },
    { label: 'Copy CLI command', icon: <SquareTerminal />, onSelect: () => copy(command(), 'Copied the command.') },
    {
      label: 'History',
      icon: <History />,
      href: historyHref(storagePath, scope),
      detail: <OriginText held={editor.sheet.saved(field)} here={scope} />,
    },
  ];
  if (editor.sheet.isTouched(field) && !editor.saving.underWay) {
    items.push({ label: 'Undo this edit', icon: <Undo2 />, separated: true, onSelect: () => editor.revert(field) });
  }
  return items;
}

export const FieldMenu = memo(function FieldMenu({ editor, field }: { editor: Editor; field: FormField }): ReactNode {
  return <Menu label="More" items={() => itemsOf(editor, field)} triggerClassName="row-menu" />;
});
