// The layout of a list shows the posts below the page's text, so the page's own loop over them is left out.
import type { Conversion } from '../../model.js';
import { isBlank } from './lists.js';

/** A loop over anything but a range or the page's own front matter. */
export const LOOP = /\{%-?\s*(?:for|tablerow)\s+\w+\s+in\s+(?!\(|page\.)/;
/** The lists that vsite makes by itself. */
const OWN_LISTS = /\b(?:paginator|site\.(?:posts|tags|categories))\b|^\{%-?\s*include.*pagina/;
/** Stands where such a loop stood. Like the marks of marks.ts, it never stays in a page. */
const DROPPED_LIST = '\uFDD7';
const EMPTIED_ELEMENT = new RegExp(
  String.raw`<(ul|ol|dl|div|section|table|tbody)\b[^<>]*>\s*(?:${DROPPED_LIST}\s*)+</\1>`,
  'gi',
);

/** Picks out the Liquid of one page that lists posts. It must see the page's tags in order. */
export class DroppedLists {
  /** The variables that were to hold such a list. */
  readonly #names = new Set<string>();

  /** Undefined for Liquid that stays. */
  replacementOf(written: string): string | undefined {
    const read = Array.from(
      written.matchAll(/\{%-?\s*(?:for\s+\w+\s+in\s|assign\s+\w+\s*=)\s*(\w+)/g),
      ([, name]) => name!,
    );
    if (!OWN_LISTS.test(written) && !read.some((name) => this.#names.has(name))) return undefined;
    const assigned = /^\{%-?\s*assign\s+(\w+)/.exec(written)?.[1];
    if (assigned !== undefined) this.#names.add(assigned);
    return LOOP.test(written) ? DROPPED_LIST : '';
  }
}

/** Removes the elements that held only the loop. Text that went on after the list now stands before it, which is a task. */
export function settleLists(marked: string, conversion: Conversion | undefined): string {
  const text = marked.replace(EMPTIED_ELEMENT, DROPPED_LIST);
  if (text !== marked) return settleLists(text, conversion);
  const after = text.split(DROPPED_LIST).slice(1).join('');
  if (!isBlank(after))
    conversion?.todo(
      'A list of posts stood before this text, and now comes at the end of the page. Move or remove its heading and what refers to it.',
      // Links may yet be rewritten, and the report looks for this text in the new page.
      after.split(/\b(?:href|src)=|\]\(/)[0],
    );
  return text.replaceAll(DROPPED_LIST, '');
}
