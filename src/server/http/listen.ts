import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Fault, messageOf } from '../../diagnostics/fault.js';
import { errorCode } from '../../util/file-errors.js';

const DEFAULT_PORT = 1717;
const PORTS_TO_TRY = 100;

/** Fails if a requested port is not available. Without one, it takes the first free port from the default up. */
export async function listen(server: Server, host: string, port: number | undefined): Promise<AddressInfo> {
  const first = port ?? DEFAULT_PORT;
  const last = port ?? DEFAULT_PORT + PORTS_TO_TRY - 1;
  for (let candidate = first; ; candidate++) {
    try {
      await once(server.listen(candidate, host), 'listening');
      return server.address() as AddressInfo;
    } catch (thrown) {
      if (errorCode(thrown) !== 'EADDRINUSE' || candidate >= last) throw listenFault(thrown, host, candidate);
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
        hint: 'Choose a port above 1023.',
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
