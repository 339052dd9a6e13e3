import { atMostTimes, type Figure } from '../figure.ts';
import { timeClick, visit } from '../page-clock.ts';
import { compare } from '../samples.ts';
import { visitSection } from '../section-page.ts';
import { STORE_NAME } from '../shop.ts';
import type { Stage } from '../stage.ts';

/** Both pages empty their status when the button is pressed. */
const CONFIRMED = 'main [role=status]:not(:empty)';

export async function save(stage: Stage): Promise<Figure[]> {
  const tabs = await stage.tabs();
  await visitSection(tabs.value, 'general');
  await visit(tabs.baseline, '/first');
  const inputs = {
    value: tabs.value.locator(`[data-path="${STORE_NAME}"] [data-control] input`),
    baseline: tabs.baseline.locator('input').first(),
  };
  const times = await compare(inputs, { warmUp: 10, rounds: 31 }, async (input, round) => {
    const page = input.page();
    await input.fill(`Name ${round}`);
    const elapsed = await timeClick(page.getByRole('button', { name: 'Save Config' }), CONFIRMED);
    await page
      .locator(CONFIRMED)
      .filter({ hasText: /^Saved/ })
      .waitFor();
    return elapsed;
  });
  return [{ name: 'Save until confirmed', unit: 'ms', ...times, target: atMostTimes(2) }];
}
