import type { Page } from '@playwright/test';
import { atMostTimes, type Figure } from '../figure.ts';
import { timeClick, visit } from '../page-clock.ts';
import { compare } from '../samples.ts';
import { expandAll, visitSection } from '../section-page.ts';
import type { Stage } from '../stage.ts';

interface Destination {
  readonly href: string;
  /** Matches once its last field can be edited. */
  readonly ready: string;
}

/** From one page to the one that is timed. */
interface Trip {
  readonly page: Page;
  readonly from: Destination;
  readonly to: Destination;
}

const ROUNDS = { warmUp: 4, rounds: 15 };

/** A control, or the inherit box that frees it. */
const EDITABLE = ':is(input, select, textarea):enabled';

const barePage = (name: string): Destination => ({ href: `/${name}`, ready: `input[name=${name}-20]` });

const closedSection = (id: string): Destination => ({ href: `/config/${id}`, ready: `[data-group^=${id}]` });

async function shownSection(page: Page): Promise<Destination> {
  const path = await page.locator(`[data-path]:has([data-control]):has(${EDITABLE})`).last().getAttribute('data-path');
  return { href: new URL(page.url()).pathname, ready: `[data-path="${path}"]:has([data-control]) ${EDITABLE}` };
}

async function travel({ page, from, to }: Trip): Promise<number> {
  const go = ({ href, ready }: Destination): Promise<number> => timeClick(page.locator(`nav a[href="${href}"]`), ready);
  await go(from);
  return go(to);
}

export async function openSection(stage: Stage): Promise<Figure[]> {
  const { value: page, baseline: bare } = await stage.tabs();
  const baseline = { page: bare, from: barePage('first'), to: barePage('second') };

  async function prepare(section: string): Promise<Destination> {
    await visitSection(page, section);
    return shownSection(page);
  }

  await visit(page, '/config/general');
  await visit(bare, '/second');
  const closed = { page, from: closedSection('catalog'), to: closedSection('general') };
  const firstVisit = await compare({ value: closed, baseline }, ROUNDS, travel);
  const figures: Figure[] = [{ name: 'Click until shown: general, groups closed', unit: 'ms', ...firstVisit }];

  for (const [section, before, limit] of [
    ['general', 'catalog', 1.5],
    ['catalog', 'general', 1.5],
    ['payment', 'general', 2.5],
  ] as const) {
    const value = { page, from: await prepare(before), to: await prepare(section) };
    await visit(bare, '/second');
    const times = await compare({ value, baseline }, ROUNDS, travel);
    figures.push({ name: `Click until editable: ${section}`, unit: 'ms', ...times, target: atMostTimes(limit) });
  }

  const from = await prepare('general');
  await prepare('payment');
  await expandAll(page);
  const value = { page, from, to: await shownSection(page) };
  const times = await compare({ value, baseline }, { warmUp: 1, rounds: 3 }, travel);
  return [...figures, { name: 'Click until editable: payment, all open', unit: 'ms', ...times }];
}
