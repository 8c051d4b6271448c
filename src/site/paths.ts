import { Fault } from '../base/diagnostics/fault.js';
import type { Place } from '../base/diagnostics/source-text.js';

// A site path is an address within the site, such as `/posts/café/`: decoded, and without the base path.

const NEEDS_NO_ENCODING = /^[\w./~-]*$/;
const HAS_SCHEME_OR_HOST = /^([a-z][a-z\d+.-]*:|\/\/)/i;

/** The URL of a site path, from the host's root. */
export function urlOf(basePath: string, path: string): string {
  const relative = path.slice(1);
  if (NEEDS_NO_ENCODING.test(relative)) return basePath + relative;
  // Quotes and brackets too, so that a URL is safe in CSS and in Markdown.
  const encoded = relative.split('/').map(encodeURIComponent).join('/');
  return basePath + encoded.replace(/['()]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
}

/** The file of the output folder that answers a site path. */
export function outputFileOf(path: string): string {
  return path.endsWith('/') ? `${path.slice(1)}index.html` : path.slice(1);
}

/** Whether a host serves what is at a site path as HTML. */
export function isHtmlPath(path: string): boolean {
  return /(?:\/|\.html?)$/i.test(path);
}

/** The folder that relative links on the page at `path` start from. */
export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

export function isExternal(url: string): boolean {
  return HAS_SCHEME_OR_HOST.test(url);
}

/** A lone `%`, as in "100%.png", stands for itself. */
export function decodePath(path: string): string {
  try {
    return decodeURIComponent(path).normalize('NFC');
  } catch {
    return path.normalize('NFC');
  }
}

/**
 * The site path that a user means by a permalink or an alias. It is a folder unless it ends in `.html`, or `isFile`.
 * Throws where it could leave the output folder, or cannot be a file's name on every system.
 */
export function parseSitePath(written: string, what: string, at: () => Place | string, isFile = false): string {
  const path = decodePath(written.trim());
  const refuse = (cause: string, hint: string): never => {
    throw new Fault('invalid-address', `The ${what} "${written}" ${cause}.`, { at: at(), hint });
  };
  const example = 'Write a path from the top of the site, such as /about/.';
  if (isExternal(path)) refuse('is not a path within the site', example);
  const segments = path.split('/').filter((segment) => segment !== '' && segment !== '.');
  if (path.split(/[\\/]/).includes('..')) refuse('leaves its folder with ".."', example);
  const [forbidden] = /[\\<>:"|?*#\p{Cc}\p{Cs}]/u.exec(path) ?? [];
  if (forbidden) refuse(`holds ${JSON.stringify(forbidden)}, which a page's address cannot`, example);
  if (segments.some((segment) => segment.toLowerCase() === '.git')) refuse('leads into .git', example);

  const joined = `/${segments.join('/')}`;
  const staysFile = !path.endsWith('/') && (isFile || /\.html?$/i.test(joined));
  if (staysFile) return joined.replace(/\/index\.html$/, '/');
  return segments.length === 0 ? '/' : `${joined}/`;
}
