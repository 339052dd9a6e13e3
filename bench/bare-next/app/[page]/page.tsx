import type { ReactNode } from 'react';
import { Form } from './form.tsx';

export default async function Page({ params }: { params: Promise<{ page: string }> }): Promise<ReactNode> {
  const { page } = await params;
  return <Form names={Array.from({ length: 20 }, (_, index) => `${page}-${index + 1}`)} />;
}
