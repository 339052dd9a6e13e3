// Adds up the steps of .ci/run. A step counts by its tests where it has any, and else as one check.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const REPORTS = {
  'vitest.json': (report) => [report.numPassedTests, report.numFailedTests, report.numPendingTests],
  'playwright.json': ({ stats }) => [stats.expected + stats.flaky, stats.unexpected, stats.skipped],
};

function countsOf(step) {
  const counts = Object.entries(REPORTS)
    .filter(([name]) => existsSync(join(step, name)))
    .map(([name, read]) => read(JSON.parse(readFileSync(join(step, name), 'utf8'))));
  const succeeded = readFileSync(join(step, 'exit'), 'utf8').trim() === '0';
  // A step can fail with no test failing, as when the build does.
  if (!succeeded && counts.every(([, failed]) => failed === 0)) return [...counts, [0, 1, 0]];
  return counts.length > 0 ? counts : [[1, 0, 0]];
}

const [folder] = process.argv.slice(2);
const counts = readdirSync(folder).flatMap((name) => countsOf(join(folder, name)));
const [passed, failed, skipped] = [0, 1, 2].map((column) => counts.reduce((sum, row) => sum + row[column], 0));
console.log(`${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ''}`);
process.exitCode = failed > 0 ? 1 : 0;
