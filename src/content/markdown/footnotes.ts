import { createHash } from 'node:crypto';

const MARK = /<sup><a href="#user-content-fn-[^<]*<\/a><\/sup>/g;
const LINK_WITH_MARKS = new RegExp(
  String.raw`<a href="(?!#user-content-fn)[^>]*>(?:(?:(?!</?a[ >])[^])*?${MARK.source})+(?:(?!</?a[ >])[^])*</a>`,
  'g',
);
const FOOTNOTE_ID = /(?<= (?:id="|href="#|aria-describedby="))(?:user-content-fn(?:ref)?-[^"]*|footnote-label)(?=")/g;

/** HTML has no link inside a link, so a footnote mark in a link's text goes after the link. */
export function moveMarksOutOfLinks(html: string): string {
  if (!html.includes('data-footnote-ref')) return html;
  return html.replace(LINK_WITH_MARKS, (link) => link.replace(MARK, '') + link.match(MARK)!.join(''));
}

/** Every page numbers its footnotes alike. This gives them ids of their own, for a page that shows several bodies. */
export function withUniqueFootnoteIds(html: string, pagePath: string): string {
  if (!html.includes('data-footnote-ref')) return html;
  const suffix = createHash('sha256').update(pagePath).digest('hex').slice(0, 8);
  return html.replace(FOOTNOTE_ID, `$&-${suffix}`);
}
