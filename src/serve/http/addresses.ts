import { type AddressInfo, isIP, isIPv6 } from 'node:net';
import { hostname, networkInterfaces } from 'node:os';

export const DEFAULT_HOST = '127.0.0.1';

const EVERY_ADDRESS = new Set(['0.0.0.0', '::']);
const HOST_HEADER = /^(?:\[([\da-f:.]+)\]|([^:[\]]+?))\.?(?::\d+)?$/;

/** The names under which the server may be reached. */
export class Addresses {
  readonly #host: string;
  readonly #bound: AddressInfo;

  /** `host` is as the user gave it. */
  constructor(host: string, bound: AddressInfo) {
    this.#host = host.toLowerCase();
    this.#bound = bound;
  }

  /** For a browser on this machine. */
  get origin(): string {
    const isLocalhost = this.#host === DEFAULT_HOST || EVERY_ADDRESS.has(this.#bound.address);
    return this.#originOf(isLocalhost ? 'localhost' : this.#host);
  }

  /** For other devices, where the server listens on every address. */
  get networkOrigins(): string[] {
    if (!EVERY_ADDRESS.has(this.#bound.address)) return [];
    return Object.values(networkInterfaces())
      .flatMap((addresses) => addresses ?? [])
      .filter(({ family, internal }) => family === 'IPv4' && !internal)
      .map(({ address }) => this.#originOf(address));
  }

  /**
   * Any web page can point a name of its own at this machine and then read the drafts. Its Host header shows that name.
   * An IP address cannot be redirected, so a server that is open to the network accepts any, as a container needs.
   */
  allows(hostHeader: string | undefined): boolean {
    const [, bracketed, plain] = HOST_HEADER.exec(hostHeader?.toLowerCase() ?? '') ?? [];
    const name = bracketed ?? plain;
    if (name === undefined) return false;
    if (name === this.#host || name === 'localhost' || name.endsWith('.localhost') || isLoopback(name)) return true;
    if (isLoopback(this.#bound.address)) return false;
    const machine = hostname().toLowerCase();
    return isIP(name) !== 0 || name === machine || name === `${machine}.local`;
  }

  #originOf(host: string): string {
    return `http://${isIPv6(host) ? `[${host}]` : host}:${this.#bound.port}`;
  }
}

function isLoopback(address: string): boolean {
  return address === '::1' || (isIP(address) === 4 && address.startsWith('127.'));
}
