import { decodeHTML } from 'entities/decode';
import { isBlock, nextTag, type Tag, tagsIn, trackOpen } from './tags.js';

/** Footnote marks, and the copies of a formula or an anchor sign that are not meant to be read. */
const NOT_PROSE = /\s(?:data-footnote-(?:back)?ref|aria-hidden="true"|encoding="application\/x-tex")/;
const CODE = new Set(['code', 'pre', 'math']);

export function decodeEntities(html: string): string {
  return html.includes('&') ? decodeHTML(html) : html;
}

/** What a reader sees: tags dropped, entities decoded, white space folded. */
export function plainText(html: string): string {
  if (!/[<&\t\n\r\f]| {2}/.test(html)) return html.trim();
  return textContent(html)
    .replace(/[ \t\n\r\f]{2,}|[\t\n\r\f]/g, ' ')
    .trim();
}

/** As `plainText`, with white space left as it is. */
export function textContent(html: string): string {
  let text = '';
  let from = 0;
  for (let tag = nextTag(html, 0); tag !== undefined; tag = nextTag(html, from)) {
    text += html.slice(from, tag.start);
    if (isBlock(tag.name) || tag.name === 'br') text += ' ';
    from = tag.attributeText !== '' && NOT_PROSE.test(tag.attributeText) ? afterElement(html, tag) : tag.next;
  }
  return decodeEntities(text + html.slice(from));
}

/** The text and the attribute values that are not in code or in a formula. */
export function textOutsideCode(html: string): string {
  let text = '';
  let from = 0;
  for (let tag = nextTag(html, 0); tag !== undefined; tag = nextTag(html, from)) {
    text += html.slice(from, tag.start) + tag.attributeText;
    from = !tag.isClosing && CODE.has(tag.name) ? afterElement(html, tag) : tag.next;
  }
  return decodeEntities(text + html.slice(from));
}

function afterElement(html: string, startTag: Tag): number {
  const open: string[] = [];
  for (const tag of tagsIn(html, startTag.start)) {
    trackOpen(open, tag);
    if (open.length === 0) return tag.next;
  }
  return startTag.next;
}
