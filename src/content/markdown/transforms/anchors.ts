// macOS often writes "é" as "e" and a combining accent. Browsers compare a fragment with an id code by code, so a link
// is given the Unicode form that its anchor has. The ids stay as they are, since other sites may link to them.
import { attributeOf } from '../../../base/html/attributes.js';
import { notableTags, type Tag } from '../../../base/html/tags.js';
import { memoizeWeakly } from '../../../base/lazy.js';
import { percentDecode } from '../../../base/percent-decode.js';
import type { Document, Edit, Heading } from '../document.js';

const MAY_HAVE_ACCENT = /[%\u0080-\uffff]/;

/** The ids and the `<a name>`s of a body. */
export class Anchors {
  readonly #all: ReadonlySet<string>;
  readonly #byComposed: ReadonlyMap<string, string>;

  constructor(tags: readonly Tag[], headings: readonly Heading[]) {
    const written = tags.flatMap((tag) => [attributeOf(tag, 'id'), tag.name === 'a' && attributeOf(tag, 'name')]);
    this.#all = new Set([...headings.map(({ id }) => id), ...written.flatMap((found) => (found ? found.value : []))]);
    this.#byComposed = new Map([...this.#all].reverse().map((id) => [id.normalize(), id]));
  }

  /** A fragment, without its `#`, in the form of the anchor that it means. */
  respell(fragment: string): string {
    const id = percentDecode(fragment);
    const meant = this.#all.has(fragment) || this.#all.has(id) ? undefined : this.#byComposed.get(id.normalize());
    return meant === undefined ? fragment : encodeURIComponent(meant);
  }
}

export const anchorsOf = memoizeWeakly(({ html, headings }: Document) => new Anchors(notableTags(html), headings));

/** A URL whose fragment has the form of its anchor. Most URLs need no look at the anchors. */
export function withAnchorForm(url: string, anchorsOf: () => Anchors | undefined): string {
  const start = url.indexOf('#') + 1;
  const fragment = start === 0 ? '' : url.slice(start);
  return MAY_HAVE_ACCENT.test(fragment) ? url.slice(0, start) + (anchorsOf()?.respell(fragment) ?? fragment) : url;
}

/** Does the same for a link within the page, which is no slot. */
export function anchorLinkEdits(tag: Tag, anchorsOf: () => Anchors): Edit[] {
  const { name, attributeText } = tag;
  const href = (name === 'a' || name === 'area') && attributeText.includes('#') ? attributeOf(tag, 'href') : undefined;
  if (!href?.value.startsWith('#')) return [];
  const url = withAnchorForm(href.value, anchorsOf);
  return url === href.value ? [] : [{ ...href, parts: [`href="${url}"`] }];
}
