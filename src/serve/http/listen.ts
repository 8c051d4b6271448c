import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Fault, messageOf } from '../../base/diagnostics/fault.js';
import { errorCode } from '../../base/file-errors.js';

const DEFAULT_PORT = 1717;
/** Windows reserves ranges of ports for Hyper-V and WSL, which may follow each other for thousands of ports. */
const PORTS_TO_TRY = 10_000;
const PORT_UNAVAILABLE = new Set(['EADDRINUSE', 'EACCES']);
const FIRST_UNPRIVILEGED_PORT = 1024;

/** Fails if a requested port is not available. Without one, it takes the first available port from the default up. */
export async function listen(server: Server, host: string, port: number | undefined): Promise<AddressInfo> {
  const first = port ?? DEFAULT_PORT;
  const last = port ?? DEFAULT_PORT + PORTS_TO_TRY - 1;
  for (let candidate = first; ; candidate++) {
    try {
      await once(server.listen(candidate, host), 'listening');
      return server.address() as AddressInfo;
    } catch (thrown) {
      if (port !== undefined || !PORT_UNAVAILABLE.has(errorCode(thrown) ?? ''))
        throw listenFault(thrown, host, candidate);
      if (candidate === last) {
        throw new Fault('listen-failed', `Every port from ${first} to ${last} is in use or not allowed.`, {
          hint: 'Let the system choose one with --port 0.',
          cause: thrown,
        });
      }
    }
  }
}

function listenFault(cause: unknown, host: string, port: number): Fault {
  switch (errorCode(cause)) {
    case 'EADDRINUSE':
      return new Fault('listen-failed', `Port ${port} is already in use.`, {
        hint: 'Stop the program that uses it, choose another port, or leave --port out to take a free one.',
        cause,
      });
    case 'EACCES':
      return new Fault('listen-failed', `You are not allowed to use port ${port}.`, {
        hint:
          port < FIRST_UNPRIVILEGED_PORT
            ? 'Choose a port above 1023.'
            : 'The system may have reserved it. Choose another port, or leave --port out to take a free one.',
        cause,
      });
    case 'EADDRNOTAVAIL':
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return new Fault('listen-failed', `"${host}" is not a name or address of this machine.`, {
        hint: 'To let other devices reach the site, use --host 0.0.0.0.',
        cause,
      });
    default:
      return new Fault('listen-failed', `Cannot listen on ${host}, port ${port}: ${messageOf(cause)}`, { cause });
  }
}
