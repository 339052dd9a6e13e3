import Link from 'next/link';
import type { ReactNode } from 'react';

// As in the product: a page is rendered for each request, and no link is prefetched.
export const dynamic = 'force-dynamic';

export default function Layout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en">
      <body>
        <nav>
          {['first', 'second'].map((page) => (
            <Link key={page} href={`/${page}`} prefetch={false}>
              {page}
            </Link>
          ))}
        </nav>
        <main>{children}</main>
      </body>
    </html>
  );
}
