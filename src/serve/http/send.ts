import type { IncomingMessage, ServerResponse } from 'node:http';
import { basename, dirname } from 'node:path';
import type { Readable } from 'node:stream';
import sirv from 'sirv';

export interface Answer {
  readonly status: number;
  readonly type: string;
  /** What vsite has made, or the path of a file that is published as it is. */
  readonly body: string | Uint8Array | { readonly path: string };
  readonly headers?: Readonly<Record<string, string>>;
}

export function send(response: ServerResponse, { status, type, body, headers }: Answer): void {
  response.setHeader('Cache-Control', 'no-store').setHeader('Content-Type', type);
  if (typeof body === 'object' && 'path' in body) return sendFile(response, body.path);
  response.writeHead(status, { ...headers, 'Content-Length': Buffer.byteLength(body) }).end(body);
}

function sendFile(response: ServerResponse, path: string): void {
  const request = response.req;
  // sirv neither handles its stream's errors nor closes the file when the browser leaves.
  response.once('pipe', (file: Readable) => {
    file.on('error', () => response.destroy());
    if (response.destroyed) file.destroy();
    else response.once('close', () => file.destroy());
  });
  response.setHeader('Accept-Ranges', 'bytes');
  // sirv would have browsers unpack a `.gz` or `.br` download.
  if (/\.(?:gz|br)$/.test(path)) response.setHeader('Content-Encoding', 'identity');
  // A file's address is not its path on disk. sirv takes the path from here, where it may also hold `#` and `?`.
  Object.assign(request, { _parsedUrl: { raw: request.url, pathname: `/${encodeURI(basename(path))}` } });
  const setHeaders = (_: ServerResponse, __: string, { size }: { size: number }): void =>
    void (request.headers.range = plainRange(request, size));
  sirv(dirname(path), { dev: true, extensions: [], setHeaders })(request, response);
}

/** The request's range in the one form that sirv reads rightly. Undefined sends the whole, which RFC 9110 always allows. */
function plainRange({ method, headers }: IncomingMessage, size: number): string | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/i.exec(headers.range ?? '') ?? [];
  // Nothing is cached, so no If-Range can be known to hold.
  if (method !== 'GET' || headers['if-range'] || (!first && !last)) return undefined;
  if (!first) return `bytes=${Math.max(0, size - Number(last))}-`;
  // sirv takes a range that ends at 0 for one without an end.
  return last && Number(last) < Math.max(Number(first), 1) ? undefined : headers.range!.toLowerCase();
}
