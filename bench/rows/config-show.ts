import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { atMostTimes, type Figure } from '../figure.ts';
import { compare, millisecondsOf } from '../samples.ts';
import { run, STORE_NAME } from '../shop.ts';
import type { Stage } from '../stage.ts';

export async function configShow(stage: Stage): Promise<Figure[]> {
  const shop = await stage.shop();
  const baseline = (): Promise<unknown> => once(spawn(process.execPath, ['-e', '0']), 'close');

  async function measure(name: string, ...args: string[]): Promise<Figure> {
    const value = (): Promise<unknown> => run(shop, 'config:show', ...args);
    const times = await compare({ value, baseline }, { warmUp: 2, rounds: 21 }, millisecondsOf);
    return { name, unit: 'ms', ...times, target: atMostTimes(6) };
  }
  return [await measure('config:show, one path', STORE_NAME), await measure('config:show, all')];
}
