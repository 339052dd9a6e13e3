import { delimiter, join, resolve } from 'node:path';
import { expect, type Page, test } from '@playwright/test';
import { modelContext, type Shop } from '../lib/config/index.ts';
import { type Condition, conditionHolds } from '../lib/rules/index.ts';
import type { Group, Option, Section } from '../lib/schema/index.ts';
import { permHas, type TypeID, typeOf } from '../lib/scope/index.ts';
import { menu } from '../lib/views/index.ts';
import { admin } from '../test/shop.ts';
import { useApp, watchErrors } from './app.ts';

const shared = process.env.STORESCOPE_SHARED;
const SCOPES = { default: '', north: '?website=north', oslo: '?store=oslo' };

/** The rows that a page must hold, worked out from the declarations and not from the form's own view of them. */
async function fieldsDue(shop: Shop, parent: Section | Group, scope: TypeID): Promise<string[]> {
  const { schema } = shop.snapshot;
  const context = modelContext(shop, scope);
  const flat = ({ value }: Option): string[] => (typeof value === 'string' ? [value] : value.flatMap(flat));
  async function holds(condition: Condition) {
    const master = schema.field(condition.path);
    if (!master) return true;
    const { type } = schema.control(master);
    const offered = type === 'select' ? ((await schema.options(master, context))?.options.flatMap(flat) ?? []) : [];
    const unset = ['', '0'].find((value) => offered.includes(value)) ?? offered[0];
    return conditionHolds(
      condition,
      context.read(master.storagePath) || unset,
      ['multiselect', 'checkboxes'].includes(type),
    );
  }
  const due: string[] = [];
  for (const child of parent.children) {
    if (!permHas(child.shownAt, typeOf(scope)) || schema.whyHidden(child, context)) continue;
    if ((await Promise.all(child.depends.map(holds))).includes(false)) continue;
    due.push(...(child.kind === 'field' ? [child.path] : await fieldsDue(shop, child, scope)));
  }
  return due;
}

/** By its link in the sidebar: loading the scripts anew for each page would take minutes. */
async function visit(page: Page, href: string) {
  const link = page.locator(`nav a[href="${href}"]`);
  await link.dispatchEvent('click');
  await link.and(page.locator('[aria-current]')).waitFor();
}

/** Runs in the page: finding a button by its role among thousands of elements would take longer than all the rest. */
async function expandAndSave() {
  const find = (selector: string) => [...document.querySelectorAll<HTMLElement>(`main ${selector}`)];
  const button = (text: string) => find('button').find(({ textContent }) => textContent === text);
  const pause = () => new Promise((done) => setTimeout(done));
  for (; ; await pause()) {
    const closed = button('Expand all') ?? find('[data-entry][aria-expanded=false]')[0];
    if (!closed && !document.querySelector('main')?.textContent?.includes('Loading…')) break;
    closed?.click();
  }
  button('Save Config')?.click();
  const outcome = () =>
    find('.sticky :is([role=status], [role=alert])')
      .map(({ textContent }) => textContent)
      .join('');
  while (!outcome()) await pause();
  return { drawn: find('[data-path]').map(({ dataset }) => dataset.path), outcome: outcome() };
}

test.describe.configure({ mode: 'parallel' });

for (const roots of [['magento2'], ['magento2', 'extensions'], ['openmage', 'extensions-m1']]) {
  test.describe(roots.join(' with '), () => {
    test.skip(!shared, 'STORESCOPE_SHARED names no folder.');
    const STORESCOPE_MODULES = roots.map((root) => join(resolve(shared ?? ''), 'corpus', root)).join(delimiter);
    const app = useApp({ env: { STORESCOPE_MODULES } });

    test('every section shows all its fields at every kind of scope, and saves nothing unasked', async ({ page }) => {
      test.setTimeout(8 * 60_000);
      const errors = watchErrors(page);
      const { snapshot } = app.shop;
      const listed = (await menu(app.shop, admin)).flatMap(({ sections }) => sections);
      expect(listed.length).toBeGreaterThan(30);

      for (const [code, query] of Object.entries(SCOPES)) {
        const scope = app.at(code);
        await app.open(page, `/changed${query}`);
        for (const section of snapshot.schema.sections((path) => snapshot.resolve(path, scope)?.value ?? null)) {
          const due = await fieldsDue(app.shop, section, scope);
          const href = `/config/${section.id}${query}`;
          if (!listed.some(({ id, shownAt }) => id === section.id && permHas(shownAt, typeOf(scope)))) {
            expect.soft(due, `${href} is in no menu`).toEqual([]);
            continue;
          }
          await visit(page, href);
          const { drawn, outcome } = await page.evaluate(expandAndSave);
          expect.soft(drawn, href).toEqual(due);
          expect.soft(outcome, href).toBe('There is nothing to save.');
        }
      }
      expect(errors).toEqual([]);
      expect(await app.rows()).toEqual({});
    });
  });
}
