// The baseline of the API: `node:http`, sending what the product was seen to send, and doing nothing else.
import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import type { Recording } from './bare-servers.ts';

const recording: Recording = JSON.parse(await text(process.stdin));
const replies = new Map(recording.replies);
const event = Buffer.from(recording.event ?? '');
const streams = new Set<ServerResponse>();

const server = createServer((request, response) => {
  const reply = replies.get(request.url ?? '');
  if (reply) response.writeHead(200, reply.headers).end(reply.body);
  else if (request.method === 'GET') {
    streams.add(response);
    response.writeHead(200, { 'content-type': 'text/event-stream' }).write(':\n\n');
  } else {
    for (const stream of streams) stream.write(event);
    response.end();
  }
});
await once(server.listen(0, '127.0.0.1'), 'listening');
console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
