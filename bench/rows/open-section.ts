import type { Page } from '@playwright/test';
import { atMostTimes, type Figure } from '../figure.ts';
import { timeClick, timeSuddenClick, visit } from '../page-clock.ts';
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

const ROUNDS = { warmUp: 4, rounds: 21 };

/** A control, or the inherit box that frees it. */
const EDITABLE = ':is(input, select, textarea):enabled';

const barePage = (name: string): Destination => ({ href: `/${name}`, ready: `input[name=${name}-20]` });

async function shownSection(page: Page): Promise<Destination> {
  const path = await page.locator(`[data-path]:has([data-control]):has(${EDITABLE})`).last().getAttribute('data-path');
  return { href: new URL(page.url()).pathname, ready: `[data-path="${path}"]:has([data-control]) ${EDITABLE}` };
}

function travelBy(click: typeof timeClick): (trip: Trip) => Promise<number> {
  return async ({ page, from, to }) => {
    const go = ({ href, ready }: Destination): Promise<number> => click(page.locator(`nav a[href="${href}"]`), ready);
    await go(from);
    return go(to);
  };
}

export async function openSection(stage: Stage): Promise<Figure[]> {
  const { value: page, baseline: bare } = await stage.tabs();
  const baseline = { page: bare, from: barePage('first'), to: barePage('second') };

  async function prepare(section: string): Promise<Destination> {
    await page.mouse.move(0, 0);
    await visitSection(page, section);
    return shownSection(page);
  }

  const figures: Figure[] = [];
  for (const [section, before, limit] of [
    ['general', 'catalog', 1.5],
    ['catalog', 'general', 1.5],
    ['payment', 'general', 2.5],
  ] as const) {
    const value = { page, from: await prepare(before), to: await prepare(section) };
    await visit(bare, '/second');
    // First, since the product keeps for a while what a pointer has made it fetch.
    const sudden = await compare({ value, baseline }, ROUNDS, travelBy(timeSuddenClick));
    const pointed = await compare({ value, baseline }, ROUNDS, travelBy(timeClick));
    figures.push(
      { name: `Click until editable: ${section}`, unit: 'ms', ...pointed, target: atMostTimes(limit) },
      { name: `Click until editable: ${section}, unfetched`, unit: 'ms', ...sudden },
    );
  }

  const from = await prepare('general');
  await prepare('payment');
  await expandAll(page);
  const value = { page, from, to: await shownSection(page) };
  const times = await compare({ value, baseline }, { warmUp: 1, rounds: 3 }, travelBy(timeClick));
  return [...figures, { name: 'Click until editable: payment, all open', unit: 'ms', ...times }];
}
