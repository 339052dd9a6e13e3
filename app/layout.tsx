import '@fontsource-variable/inter/wght.css';
import './globals.css';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { LeaveGuard } from '../components/ui/leave-guard.ts';
import { Toasts } from '../components/ui/toast.tsx';
import { chosenTheme } from './theme.ts';

export const metadata: Metadata = {
  title: { template: '%s · storescope', default: 'storescope' },
  robots: { index: false },
};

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
