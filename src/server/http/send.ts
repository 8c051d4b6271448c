import { readFile, stat } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { basename, dirname } from 'node:path';
import type { Readable } from 'node:stream';
import sirv from 'sirv';

/** What to send, before HEAD and ranges are taken into account. */
export interface Answer {
  readonly status: number;
  readonly type: string;
  readonly body: string | Uint8Array | LargeFile;
  readonly headers?: Readonly<Record<string, string>>;
}

interface LargeFile {
  readonly path: string;
  readonly size: number;
}

const LARGE_FILE_BYTES = 1 << 20;
/** sirv cannot be asked for a name with `#` or `?`, and has browsers unpack a `.gz` or `.br` download. */
const NAME_THAT_SIRV_MISREADS = /[#?]|\.(gz|br)$/;

/** Both ends are included. */
interface ByteRange {
  readonly start: number;
  readonly end: number;
}

/** A file that someone may be editing is read whole, so that its length and its bytes cannot disagree. */
export async function fileBody(path: string): Promise<Answer['body']> {
  const { size } = await stat(path);
  return size >= LARGE_FILE_BYTES && !NAME_THAT_SIRV_MISREADS.test(basename(path)) ? { path, size } : readFile(path);
}

export async function send(response: ServerResponse, answer: Answer): Promise<void> {
  const { req: request } = response;
  const body = typeof answer.body === 'string' ? Buffer.from(answer.body) : answer.body;
  const size = 'path' in body ? body.size : body.length;
  // Nothing is cached, so no If-Range can be known to hold.
  const mayBePartial = answer.status === 200 && request.method === 'GET' && !request.headers['if-range'];
  const range = mayBePartial ? parseRange(request.headers.range, size) : undefined;
  response.setHeader('Cache-Control', 'no-store');
  if (range === 'unsatisfiable') return void response.writeHead(416, { 'Content-Range': `bytes */${size}` }).end();

  response.setHeader('Content-Type', answer.type).setHeader('Accept-Ranges', 'bytes');
  const isHead = request.method === 'HEAD';
  // sirv takes a range that ends at 0 for one without an end.
  if ('path' in body && !isHead && range?.end !== 0) return stream(response, body.path, range);

  const { start, end } = range ?? { start: 0, end: size - 1 };
  const bytes = isHead ? undefined : 'path' in body ? await readFile(body.path) : body;
  response.writeHead(range ? 206 : answer.status, {
    ...answer.headers,
    'Content-Length': end - start + 1,
    ...(range && { 'Content-Range': `bytes ${start}-${end}/${size}` }),
  });
  response.end(bytes?.subarray(start, end + 1));
}

/** sirv sees only a request of our making, for one published file and a range that is known to be good. */
function stream(response: ServerResponse, path: string, range: ByteRange | undefined): void {
  // It neither handles its stream's errors nor closes the file when the browser leaves.
  response.once('pipe', (file: Readable) => {
    file.on('error', () => response.destroy());
    if (response.destroyed) file.destroy();
    else response.once('close', () => file.destroy());
  });
  const request = {
    url: `/${encodeURI(basename(path))}`,
    headers: range ? { range: `bytes=${range.start}-${range.end}` } : {},
  };
  sirv(dirname(path), { dev: true, extensions: [] })(request as IncomingMessage, response);
}

/** Undefined where the whole is to be sent, which RFC 9110 allows for a malformed header and for several ranges. */
function parseRange(header: string | undefined, size: number): ByteRange | 'unsatisfiable' | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/i.exec(header ?? '') ?? [];
  if (!first && !last) return undefined;
  if (first && last && Number(first) > Number(last)) return undefined;
  const start = first ? Number(first) : Math.max(0, size - Number(last));
  const end = first && last ? Math.min(Number(last), size - 1) : size - 1;
  return start < size ? { start, end } : 'unsatisfiable';
}
