import type { Page } from '@playwright/test';
import { visit } from './page-clock.ts';

/** As many as the bare page has. */
const FIELDS_ON_VIEW = 20;

/** Opens groups from the top until there is as much to edit as on the bare page. The product remembers them. */
export async function visitSection(page: Page, section: string): Promise<void> {
  await visit(page, `/config/${section}`);
  const closed = page.locator('main [data-entry][aria-expanded=false]');
  const fields = page.locator('main [data-path]');
  while ((await fields.count()) < FIELDS_ON_VIEW && (await closed.count()) > 0) await closed.first().click();
}

export async function expandAll(page: Page): Promise<void> {
  await page.getByRole('button', { name: 'Expand all' }).click();
  await page.getByRole('button', { name: 'Collapse all' }).waitFor();
}
