import type { Config } from '../../config/config.js';
import type { Place, SourceText } from '../../diagnostics/source-text.js';
import { decodePath } from '../../site/paths.js';

const STARTS_A_VALUE = /(?:^|[\s"'(<=,;|[])$/;
const ENDS_A_VALUE = /^(?:$|[\s"')>,;|\]}]|&quot;)/;
/** Markdown's, HTML's and CSS's ways to start a URL, which set it apart from a mention in prose. */
const STARTS_A_LINK = /(?:\]\(\s*<?|\]:\s*<?|(?:=|url\(|@import|image-set\()\s*(?:["']|&quot;)?)$/i;
const LOOK_BACK = 16;
const LOOK_AHEAD = 6;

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

/** Where a file holds one of the spellings as a whole value. */
export function findSpelled(source: SourceText, spellings: readonly string[]): Place[] {
  const { text } = source;
  const before = (offset: number): string => text.slice(Math.max(0, offset - LOOK_BACK), offset);
  const after = (offset: number): string => text.slice(offset, offset + LOOK_AHEAD);
  const places: Place[] = [];
  for (const spelling of spellings.filter((one) => one !== '')) {
    for (let at = text.indexOf(spelling); at !== -1; at = text.indexOf(spelling, at + 1)) {
      if (STARTS_A_VALUE.test(before(at)) && ENDS_A_VALUE.test(after(at + spelling.length)))
        places.push(source.at(at, spelling.length));
    }
  }
  const inLinks = places.filter(({ offset }) => STARTS_A_LINK.test(before(offset)));
  return inLinks.length > 0 ? inLinks : places;
}
