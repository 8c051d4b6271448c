import { posix } from 'node:path';
import { lookup } from 'mrmime';

export const HTML = 'text/html; charset=utf-8';
export const PLAIN_TEXT = 'text/plain; charset=utf-8';

/** mrmime leaves out the vendors' and the unregistered types. These are the ones that browsers care about. */
const MORE_TYPES = new Map([
  ['.ico', 'image/x-icon'],
  ['.flac', 'audio/flac'],
  ['.m3u8', 'application/vnd.apple.mpegurl'],
  ['.opml', 'text/x-opml'],
  ['.vcf', 'text/vcard'],
]);

/** The Content-Type of a site path. */
export function contentTypeOf(path: string): string {
  if (path.endsWith('/')) return HTML;
  const extension = posix.extname(path).toLowerCase();
  const type = MORE_TYPES.get(extension) ?? lookup(extension);
  if (typeof type !== 'string') return 'application/octet-stream';
  return type.startsWith('text/') ? `${type}; charset=utf-8` : type;
}
