import { WaysProvider } from '../components/sign-in/ways.tsx';
import { runtime } from './runtime.ts';
import '@fontsource-variable/inter/wght.css';
import './globals.css';
import type { Metadata } from 'next';
import { connection } from 'next/server';
import type { ReactNode } from 'react';
import { LeaveGuard } from '../components/ui/leave-guard.ts';
import { Toasts } from '../components/ui/toast.tsx';
import { siteName, titleSuffix } from './installation.ts';
import { chosenTheme } from './theme.ts';

export async function generateMetadata(): Promise<Metadata> {
  // Wait for a request, since there is no shop to ask during the build.
  await connection();
  return { title: { template: `%s${titleSuffix()}`, default: siteName() }, robots: { index: false } };
}

/** Reading the theme's cookie also makes every page dynamic, as the nonce of the CSP needs. */
export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const theme = await chosenTheme();
  const { shop, access } = runtime();
  return (
    <html lang="en" data-theme={theme}>
      <body>
        <LeaveGuard />
        <WaysProvider ways={access.signInWays(shop)}>{children}</WaysProvider>
        <Toasts />
      </body>
    </html>
  );
}
