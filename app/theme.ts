import { cookies } from 'next/headers';
import { THEME_COOKIE, type Theme } from '../components/ui/theme.ts';

export async function chosenTheme(): Promise<Theme> {
  const chosen = (await cookies()).get(THEME_COOKIE)?.value;
  return chosen === 'light' || chosen === 'dark' ? chosen : 'system';
}
