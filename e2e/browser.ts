import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** CHROMIUM_PATH, else a Chromium or Chrome that is installed, else the Linux build that an npm package carries. */
async function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const installed = [
    ...['chromium', 'google-chrome'].flatMap((name) => folders.map((folder) => join(folder, name))),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  ].find((file) => existsSync(file));
  if (installed) return installed;
  // Only with this set does the package unpack the libraries that a bare system lacks.
  process.env.AWS_EXECUTION_ENV = 'AWS_Lambda_nodejs20.x';
  return (await import('@sparticuz/chromium')).default.executablePath();
}

export async function launchOptions() {
  process.env.CHROMIUM_PATH ||= await findChromium();
  return {
    executablePath: process.env.CHROMIUM_PATH,
    args: ['--disable-background-networking', '--disable-component-update'],
  };
}
