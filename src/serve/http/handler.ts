import type { IncomingMessage, ServerResponse } from 'node:http';
import { browserFile, OWN_PATH } from '../browser-files.js';
import type { LiveSite } from '../live-site.js';
import { StaticHost } from '../static-host.js';
import { diagnosticOf } from '../uncaught-errors.js';
import type { Addresses } from './addresses.js';
import { PLAIN_TEXT } from './content-type.js';
import { type Answer, send } from './send.js';

const FOREIGN_HOST: Answer = {
  status: 403,
  type: PLAIN_TEXT,
  body: 'vsite does not answer to this host name. Use the address that it printed, or start it with --host NAME.\n',
};
const WRONG_METHOD: Answer = {
  status: 405,
  type: PLAIN_TEXT,
  body: 'A static site answers only GET and HEAD.\n',
  headers: { Allow: 'GET, HEAD' },
};

/** Never rejects: whatever goes wrong ends this one request at worst. */
export async function handleRequest(response: ServerResponse, site: LiveSite, addresses: Addresses): Promise<void> {
  try {
    send(response, await answer(response.req, site, addresses));
  } catch (thrown) {
    if (response.headersSent) response.destroy();
    else response.writeHead(500, { 'Content-Type': PLAIN_TEXT }).end(diagnosticOf(thrown).message);
  }
}

async function answer(request: IncomingMessage, site: LiveSite, addresses: Addresses): Promise<Answer> {
  const { method, headers, url = '/' } = request;
  if (!addresses.allows(headers.host)) return FOREIGN_HOST;
  if (method !== 'GET' && method !== 'HEAD') return WRONG_METHOD;
  const own = url.startsWith(OWN_PATH) && browserFile(url.slice(OWN_PATH.length));
  if (own) return own;

  if (isReload(request)) site.refresh();
  const state = await site.current();
  const answered = await new StaticHost(state).answer(url);
  if (answered.status === 500) site.reportNew(state.snapshot);
  return answered;
}

/** Whether a browser asks for a page because of its reload button. */
function isReload({ headers }: IncomingMessage): boolean {
  return /max-age=0|no-cache/.test(headers['cache-control'] ?? '') && /text\/html/.test(headers.accept ?? '');
}
