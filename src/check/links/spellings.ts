import type { Config } from '../../config/config.js';
import { decodePath } from '../../site/paths.js';

/** The ways in which an author may have typed a URL that a page holds. */
export function spellingsOf(url: string, { origin, basePath }: Config): string[] {
  const forms = [url];
  const local = url.startsWith(`${origin}/`) ? url.slice(origin.length) : url;
  if (local.startsWith(basePath) && local !== basePath) forms.push(local, local.slice(basePath.length - 1));
  return [...new Set(forms.flatMap((form) => [form, decodePath(form), form.replaceAll('&', '&amp;')]))];
}

/** What may have been typed where a template added the folders: `b/c.png`, then `c.png`, for `/a/b/c.png`. */
export function tailsOf(url: string): string[] {
  const path = decodePath(url);
  const tails = Array.from(path.matchAll(/\/(?=[^/])/g), ({ index }) => path.slice(index + 1));
  // A lone word could be anything.
  return tails.filter((tail) => /[./]/.test(tail)).flatMap((tail) => [tail, `./${tail}`]);
}
