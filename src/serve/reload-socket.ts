import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { WebSocketServer } from 'ws';
import { OWN_PATH } from './browser-files.js';
import type { Addresses } from './http/addresses.js';
import type { SiteState } from './live-site.js';
import { errorsHtml } from './own-pages.js';

/**
 * Sends the site's state to the open pages. It uses WebSockets, because a browser allows a host only six HTTP
 * connections, which six tabs with an event stream each would use up.
 */
export class ReloadSocket {
  readonly #server = new WebSocketServer({ noServer: true, maxPayload: 1024 });
  readonly #addresses: Addresses;
  #message = '';

  constructor(addresses: Addresses) {
    this.#addresses = addresses;
  }

  publish(state: SiteState): void {
    const message = messageFor(state);
    if (message === this.#message) return;
    this.#message = message;
    for (const client of this.#server.clients) client.send(message);
  }

  /** Whether a request that offers an upgrade is meant for this socket. */
  isAskedFor({ url, headers }: IncomingMessage): boolean {
    return url === `${OWN_PATH}socket` && headers.upgrade?.toLowerCase() === 'websocket';
  }

  /** A page gets the state as soon as it connects, so it cannot miss a change made since it was served. */
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer, current: () => Promise<SiteState>): void {
    socket.on('error', () => socket.destroy());
    if (!this.#allows(request)) return void socket.end('HTTP/1.1 403 Forbidden\r\n\r\n', () => socket.destroy());
    this.#server.handleUpgrade(request, socket, head, async (client) => {
      client.on('error', () => client.terminate());
      client.send(messageFor(await current()));
    });
  }

  close(): void {
    for (const client of this.#server.clients) client.terminate();
    this.#server.close();
  }

  /** Browsers let any site open a socket to any host, and the messages quote the user's files. */
  #allows({ headers: { host, origin } }: IncomingMessage): boolean {
    const isOwnPage = origin === undefined || origin.replace(/^https?:\/\//, '') === host;
    return this.#addresses.allows(host) && isOwnPage;
  }
}

function messageFor({ snapshot, pageVersion, styleVersion }: SiteState): string {
  const ctx = snapshot.site?.ctx;
  // A bundle's name changes with its content, so a page must be told the new one.
  const bundles = Array.from(ctx?.bundles?.entries.keys() ?? [], (name) => ctx!.assets.urlOf(name));
  return JSON.stringify({ pageVersion, styleVersion, bundles, overlay: errorsHtml(snapshot.diagnostics.errors) });
}
