import { readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { ignore } from '../../base/diagnostics/diagnostic.js';
import { Fault } from '../../base/diagnostics/fault.js';
import type { Place, SourceText } from '../../base/diagnostics/source-text.js';
import { fileFault } from '../../base/file-errors.js';
import { isFile, isFolder } from '../../base/file-stats.js';
import { decodeEntities } from '../../base/html/text.js';
import { decodeText } from '../../base/text-files.js';
import { listFiles } from '../../content/files.js';
import { decodePath } from '../../site/paths.js';

/** One address of the site as it was. */
export interface OldAddress {
  /** Decoded. From a sitemap it starts at the host's root, and from a folder at the top of the site. */
  readonly path: string;
  readonly isFromHostRoot: boolean;
  /** The built file, or the place in the sitemap. */
  readonly at: () => Place | string;
}

/** What only a site's own pages ask for: styles, scripts, fonts, search indexes and resized pictures. */
const SUPPORT_FILE =
  /\.(?:css|m?js|map|wasm|woff2?|[ot]tf|eot)$|(?:^|\/)(?:\.(?!well-known\/)|search[_-]?index\b|sitemap[^/]*\.xml(?:\.gz)?$)|^(?:pagefind|resized|assets\/icons)\//i;
const LOCATION =
  /<((?:\w+:)?(?:url|sitemap))\b[^>]*>(?:(?!<\/\1>)[^])*?<(?:(?!image:|video:)\w+:)?loc>\s*(?:<!\[CDATA\[)?([^<\]]*)/dg;
const HINT = 'Name the folder of the site as it was built, or its sitemap.xml.';

/** Reads a built site's folder or a sitemap file. Throws a Fault where it holds no address. */
export function readOldSite(written: string): OldAddress[] {
  const path = resolve(written);
  if (!isFolder(path) && !isFile(path)) {
    const hint = /^https?:/.test(written) ? `vsite uses no network, so download it first. ${HINT}` : HINT;
    throw new Fault('file-access', `There is no file or folder "${written}" to compare with.`, { hint });
  }
  const addresses = isFolder(path) ? readFolderOfSite(path) : readSitemap(path, new Set());
  if (addresses.some((address) => address.isFromHostRoot || /(?:\/|\.html?)$/.test(address.path))) return addresses;
  throw new Fault('invalid-data', `This ${isFolder(path) ? 'folder holds no built page' : 'file is no sitemap'}.`, {
    at: path,
    hint: HINT,
  });
}

function readFolderOfSite(dir: string): OldAddress[] {
  return listFiles(dir, { dotfiles: true }, ignore)
    .filter(({ name }) => !SUPPORT_FILE.test(name))
    .map(({ name, path }) => ({
      path: `/${name.normalize('NFC')}`.replace(/\/index\.html$/, '/'),
      isFromHostRoot: false,
      at: () => path,
    }));
}

function readSitemap(path: string, seen: Set<string>): OldAddress[] {
  seen.add(path);
  const source = readMaybeCompressed(path);
  return [...source.text.matchAll(LOCATION)].flatMap((match) => {
    const url = decodeEntities(match[2]!).trim();
    const at = (): Place => source.at(match.indices![2]![0], match[2]!.trim().length);
    if (!URL.canParse(url, 'https://site.invalid')) return [];
    const address = decodePath(new URL(url, 'https://site.invalid').pathname);
    if (match[1]!.endsWith('url')) return { path: address, isFromHostRoot: true, at };
    // An index names its parts by URL. They lie beside it, under some ending of that path.
    const segments = address.split('/').filter((segment) => segment !== '' && segment !== '..');
    const part = segments
      .map((_, index) => join(dirname(path), ...segments.slice(index)))
      .find((it) => isFile(it) && !seen.has(it));
    if (part !== undefined) return readSitemap(part, seen);
    throw new Fault('file-access', `This sitemap names another, ${url}, which is not beside it.`, {
      at: at(),
      hint: 'Save that file in the same folder.',
    });
  });
}

function readMaybeCompressed(path: string): SourceText {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
    if (path.endsWith('.gz')) bytes = gunzipSync(bytes);
  } catch (thrown) {
    throw fileFault(thrown, path, 'read this file');
  }
  return decodeText(bytes, path);
}
