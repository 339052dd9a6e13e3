import { Agent, request } from 'node:http';
import { expect, test } from '@playwright/test';
import { field, group, section } from '../test/xml.ts';
import { useApp } from './app.ts';

const app = useApp({ system: section('look', group('mail', field('logo', { type: 'image' }))) });

test('a connection stays usable after a body that was refused part-way', async ({ context }) => {
  await app.signIn(context);
  const cookie = (await context.cookies()).map(({ name, value }) => `${name}=${value}`).join('; ');
  const agent = new Agent({ keepAlive: true, maxSockets: 1 });
  const statusOf = (path: string, body?: Buffer) =>
    new Promise((resolve, reject) => {
      const options = { agent, method: body ? 'POST' : 'GET', headers: { cookie } };
      request(app.url + path, options, (response) => response.resume().on('end', () => resolve(response.statusCode)))
        .on('error', reject)
        .end(body);
    });

  const body = Buffer.alloc(2_000_000, 'x').fill('PK\x03\x04', 0, 4);
  for (const path of [
    `/uploads/look/mail/logo?scope=${app.at()}&name=a.png`,
    `/transfer/import?name=a.xlsx&size=${body.length}`,
  ]) {
    expect([await statusOf(path, body), await statusOf('/data/version')]).toEqual([422, 200]);
  }
  agent.destroy();
});
