import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test, vi } from 'vitest';
import { listen } from '../../src/serve/http/listen.js';
import { served } from './support.js';

/** A server on a system that refuses the ports below `firstAllowed`, as Windows does its reserved ones. */
function refusingBelow(firstAllowed) {
  const server = createServer();
  const real = server.listen.bind(server);
  const refuse = () => server.emit('error', Object.assign(new Error('listen EACCES'), { code: 'EACCES' }));
  const spy = vi.spyOn(server, 'listen').mockImplementation((port, host) => {
    if (port >= firstAllowed) return real(0, host);
    process.nextTick(refuse);
    return server;
  });
  onTestFinished(() => void server.close());
  return { server, lastTried: () => spy.mock.lastCall[0] };
}

test('without a port, a long reserved range is passed over', async () => {
  const { server, lastTried } = refusingBelow(2500);
  await listen(server, '127.0.0.1', undefined);
  expect([lastTried(), server.listening]).toEqual([2500, true]);
});

test.each([
  [2000, /not allowed to use port 2000/],
  [undefined, /Every port from 1717 to \d+ is in use or not allowed/],
])('a refusal of port %s is an error', async (port, message) => {
  await expect(listen(refusingBelow(Infinity).server, '127.0.0.1', port)).rejects.toThrow(message);
});

test.each(['h2c', 'websocket', 'TLS/1.2'])(
  'an offer of %s is declined, and the connection goes on',
  async (protocol) => {
    const { server } = await served({ 'static/a.txt': 'first', 'static/b.txt': 'second' });
    const socket = connect(server.port, '127.0.0.1');
    await once(socket, 'connect');
    const request = (line, headers) => `${line} HTTP/1.1\r\nHost: localhost\r\n${headers}\r\n\r\n`;
    socket.write(request('GET /a.txt', `Connection: Upgrade\r\nUpgrade: ${protocol}`));
    socket.write(`${request('POST /a.txt', 'Content-Length: 4')}body`);
    socket.write(request('GET /b.txt', 'Connection: close'));
    expect(await text(socket)).toMatch(/^HTTP\/1\.1 200 [^]*firstHTTP\/1\.1 405 [^]*HTTP\/1\.1 200 [^]*second$/);
  },
);
