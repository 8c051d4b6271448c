import { percentDecode } from '../../base/percent-decode.js';
import type { Config } from '../../config/config.js';

/** The ways in which an author may have typed a URL that a page holds. */
export function spellingsOf(url: string, { origin, basePath }: Config): string[] {
  const forms = [url];
  const local = url.startsWith(`${origin}/`) ? url.slice(origin.length) : url;
  if (local.startsWith(basePath) && local !== basePath) forms.push(local, local.slice(basePath.length - 1));
  return [...new Set(forms.flatMap((form) => [form, ...decodedForms(form), form.replaceAll('&', '&amp;')]))];
}

/** What may have been typed where a template added the folders: `b/c.png`, then `c.png`, for `/a/b/c.png`. */
export function tailsOf(url: string): string[] {
  const tails = decodedForms(url).flatMap((path) =>
    Array.from(path.matchAll(/\/(?=[^/])/g), ({ index }) => path.slice(index + 1)),
  );
  // A lone word could be anything.
  return [...new Set(tails)].filter((tail) => /[./]/.test(tail)).flatMap((tail) => [tail, `./${tail}`]);
}

/** vsite composes the accents of the links that it resolves, so they may have been typed in another form. */
function decodedForms(url: string): string[] {
  const decoded = percentDecode(url);
  return [...new Set([decoded, decoded.normalize('NFC'), decoded.normalize('NFD')])];
}
