// Finds the paths from the site's root that a template has typed as URLs, so that they can get the base path.
// A path may go on in data, as in href="/$folder/", so its start is marked, and it is read when the output is complete.
import { memoize, memoizeWeakly } from '../../base/lazy.js';
import type { Markup } from '../../vtl/host.js';
import { advance, type HtmlState } from './html-state.js';
import { URL_START } from './url-state.js';

/** Gives the URL for a path that starts with a slash. */
export type Rebase = (path: string) => string;

/** Unicode reserves this character for a program's own use. */
const MARK = '\uFDD0';
const MARKED_PATH = /\uFDD0(\/[^"'\s)>\uFDD0]*)/g;
const BEFORE_FIRST_SLASH = /(?<=^|["'(=,;\s])(?=\/)/;
const BEFORE_CSS_URL = /(?:url\(|@import)\s*["']?$/i;
const MAX_STATES = 16;

const markedForms = memoizeWeakly(({ html }: Markup) => memoize((start: HtmlState) => mark(html, start), MAX_STATES));

/** The HTML of markup that is printed in the state `start`, with a mark before each such path. */
export function withMarkedPaths(markup: Markup, start: HtmlState): string {
  return markup.html.includes('/') ? markedForms(markup)(start) : markup.html;
}

export function rebaseMarkedPaths(html: string, rebase: Rebase): string {
  if (!html.includes(MARK)) return html;
  return html.replace(MARKED_PATH, (_, path: string) => (path.startsWith('//') ? path : rebase(path)));
}

function mark(html: string, start: HtmlState): string {
  let [state, before, marked] = [start, '', ''];
  for (const piece of html.split(BEFORE_FIRST_SLASH)) {
    marked += piece.startsWith('/') && startsUrl(state, before) ? MARK + piece : piece;
    [state, before] = [advance(state, piece), piece];
  }
  return marked;
}

function startsUrl({ language, inner, attribute }: HtmlState, before: string): boolean {
  if (language === 'style') return inner !== 'comment' && BEFORE_CSS_URL.test(before);
  return language === 'url' && (inner === URL_START || (attribute.endsWith('srcset') && /,\s*$/.test(before)));
}
