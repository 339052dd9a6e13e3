import type { Page } from '@playwright/test';
import { visit } from './page-clock.ts';

/** As many as the bare page has. */
export const FIELDS_ON_VIEW = 20;

/**
 * Waits until the page is drawn whole. The product draws what is out of sight later, and that work must not fall into
 * another measurement.
 */
export async function settled(page: Page): Promise<void> {
  await page.waitForFunction(() => !document.querySelector('[data-form][aria-busy]'));
}

/** Opens groups from the top until there is as much to edit as on the bare page. The product remembers them. */
export async function visitSection(page: Page, section: string): Promise<void> {
  await visit(page, `/config/${section}`);
  const closed = page.locator('main [data-entry][aria-expanded=false]');
  const fields = page.locator('main [data-path]');
  await settled(page);
  while ((await fields.count()) < FIELDS_ON_VIEW && (await closed.count()) > 0) {
    await closed.first().click();
    await settled(page);
  }
}

export async function expandAll(page: Page): Promise<void> {
  await page.getByRole('button', { name: 'Expand all' }).click();
  await page.getByRole('button', { name: 'Collapse all' }).waitFor();
  await settled(page);
}
