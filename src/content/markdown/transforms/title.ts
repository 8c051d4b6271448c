import { unescape } from 'node:querystring';
import { attributeOf } from '../../../base/html/attributes.js';
import { COMMENT, type Tag, tagsIn, trackOpen } from '../../../base/html/tags.js';
import { plainText } from '../../../base/html/text.js';
import type { Edit } from '../document.js';
import type { FoundHeading } from './headings.js';

/** What a README has above its title: comments, badges, a logo and anchors. */
const ABOVE_TITLE = new Set([COMMENT, 'p', 'div', 'span', 'a', 'img', 'picture', 'source', 'br']);

/** The page's first heading, if it is an `<h1>` of fixed text with no text before it. */
export function titleHeading(html: string, first: FoundHeading | undefined): FoundHeading | undefined {
  if (first?.heading.level !== 1 || first.hasCalls || first.heading.text === '') return undefined;
  const open: string[] = [];
  for (const tag of tagsIn(html, 0, first.start)) {
    if (!ABOVE_TITLE.has(tag.name)) return undefined;
    trackOpen(open, tag);
  }
  return open.length === 0 && plainText(html.slice(0, first.start)) === '' ? first : undefined;
}

/** Where the body starts once its title is taken out. Comments above the title go with it, and badges stay. */
export function bodyStart(html: string, title: FoundHeading): number {
  const above = html.slice(0, title.start).replace(/<!--[^]*?-->/g, '');
  return above.trim() === '' ? title.end : 0;
}

/** Whether a heading says what the front matter's title does. A title may have Markdown's signs typed into it. */
export function repeatsTitle(heading: string, title: string): boolean {
  const essence = (text: string): string =>
    text
      .normalize()
      .toLowerCase()
      .replace(/[\s`*_"'“”‘’]/g, '');
  return essence(heading) === essence(title);
}

/** Whether the `#fragment` of a URL names an id, in any Unicode form. */
export function namesId(fragment: string, id: string): boolean {
  return fragment === `#${id}` || unescape(fragment).normalize() === `#${id}`.normalize();
}

/** The layout shows the title without its id, so a link to that id leads to the top of the page. */
export function titleLinkEdits(tag: Tag, id: string): Edit[] {
  const href = tag.name === 'a' && tag.attributeText.includes('#') ? attributeOf(tag, 'href') : undefined;
  return href && namesId(href.value, id) ? [{ ...href, parts: ['href="#"'] }] : [];
}
