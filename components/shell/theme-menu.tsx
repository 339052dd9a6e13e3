import { Monitor, Moon, Sun } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { buttonClass } from '../ui/button.tsx';
import { Menu } from '../ui/menu.tsx';
import { applyTheme, type Theme } from '../ui/theme.ts';

const THEMES = [
  { theme: 'system', label: 'Follow the system', icon: <Monitor /> },
  { theme: 'light', label: 'Light', icon: <Sun /> },
  { theme: 'dark', label: 'Dark', icon: <Moon /> },
] as const;

export function ThemeMenu({ initial }: { initial: Theme }): ReactNode {
  const [chosen, setChosen] = useState(initial);
  return (
    <Menu
      label="Colour theme"
      trigger={THEMES.find(({ theme }) => theme === chosen)?.icon}
      triggerClassName={`${buttonClass({ variant: 'ghost' })} button-icon`}
      items={THEMES.map(({ theme, label, icon }) => ({
        label,
        icon,
        checked: theme === chosen,
        onSelect: () => {
          applyTheme(theme);
          setChosen(theme);
        },
      }))}
    />
  );
}
