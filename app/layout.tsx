import '@fontsource-variable/inter/wght.css';
import './globals.css';
import type { Metadata } from 'next';
import { connection } from 'next/server';
import type { ReactNode } from 'react';
import { LeaveGuard } from '../components/ui/leave-guard.ts';
import { Toasts } from '../components/ui/toast.tsx';
import { installation } from './installation.ts';
import { chosenTheme } from './theme.ts';

export async function generateMetadata(): Promise<Metadata> {
  // The build has no shop to ask.
  await connection();
  const name = installation()?.name || 'storescope';
  return { title: { template: `%s · ${name}`, default: name }, robots: { index: false } };
}

/** Reading the theme's cookie also makes every page dynamic, as the nonce of the CSP needs. */
export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  return (
    <html lang="en" data-theme={await chosenTheme()}>
      <body>
        <LeaveGuard />
        {children}
        <Toasts />
      </body>
    </html>
  );
}
