import { posix } from 'node:path';
import { decodePath } from '../../site/paths.js';

/** A site path from its parts. `/a/index.html` is `/a/`. */
export function addressOf(...parts: readonly string[]): string {
  return posix
    .join('/', ...parts)
    .normalize('NFC')
    .replace(/\/index\.html$/, '/');
}

/** The site path of an address that someone typed. An address without an extension is a folder. */
export function typedAddress(...parts: readonly string[]): string {
  const address = addressOf(...parts.map(decodePath));
  return /\/$|\.html?$/.test(address) ? address : `${address}/`;
}

/** The path of a site's URL, with a slash at each end. */
export function basePathOf(url: string | undefined): string {
  const path = url !== undefined && URL.canParse(url) ? new URL(url).pathname : (url ?? '');
  return posix.join('/', decodePath(path), '/');
}

/** A path from the host's root, as a site path. Undefined where it is outside the base path. */
export function underBase(path: string, basePath: string): string | undefined {
  return `${path}/`.startsWith(basePath) ? path.slice(basePath.length - 1) || '/' : undefined;
}

export function stemOf(name: string): string {
  return name.slice(0, name.length - posix.extname(name).length);
}

/** The folder of a name, which is empty at the top. */
export function folderOfName(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf('/')));
}

export function hasDotSegment(name: string): boolean {
  return /(?:^|\/)\./.test(name);
}

/** A tag that the config accepts: `pt_BR` is `pt-BR`. */
export function languageTag(value: string | undefined): string {
  const tag = value?.trim().replaceAll('_', '-') ?? '';
  return /^[a-z]{2,3}(?:-[a-z\d]{2,8})*$/i.test(tag) ? tag : 'en';
}
