import type { IncomingMessage, Server } from 'node:http';
import type { Duplex } from 'node:stream';

/**
 * Answers in HTTP/1.1 a request that offered another protocol, as `curl --http2` and Java's client do. Node has already
 * taken the connection from its parser, so the server gets it again, starting with the same request without the offer.
 */
export function declineUpgrade(server: Server, request: IncomingMessage, connection: Duplex, head: Buffer): void {
  const { method, url, httpVersion, headersDistinct } = request;
  const headers = Object.entries(headersDistinct)
    .filter(([name]) => name !== 'upgrade')
    .flatMap(([name, values = []]) => values.map((value) => `${name}: ${value}`));
  const text = [`${method} ${url} HTTP/${httpVersion}`, ...headers, '', ''].join('\r\n');
  connection.unshift(Buffer.concat([Buffer.from(text, 'latin1'), head]));
  server.emit('connection', connection);
}
