import { attributeOf } from '../base/html/attributes.js';
import { endTagOf, notableTags } from '../base/html/tags.js';
import { replaceSpans } from '../base/spans.js';

/** The URL of a link to a hidden page. It tells nothing of that page, and marks the link for `withoutHiddenLinks`. */
export const HIDDEN_URL = '#vsite-hidden';
const NO_INDEX = '<meta name="robots" content="noindex">';

/** Leaves only the text of each link to a hidden page. */
export function withoutHiddenLinks(html: string): string {
  if (!html.includes(HIDDEN_URL)) return html;
  const tags = notableTags(html)
    .filter((tag) => tag.name === 'a' && attributeOf(tag, 'href')?.value.endsWith(HIDDEN_URL))
    .flatMap((tag) => [tag, endTagOf(html, tag) ?? []].flat());
  return replaceSpans(
    html,
    tags.map(({ start, end }) => ({ start, end, text: '' })),
  );
}

/** Asks search engines to leave an unlisted page out, whatever its theme. */
export function withNoIndex(html: string): string {
  if (/<meta [^>]*\bnoindex\b/i.test(html)) return html;
  const end = /^(?:\s|<!--[^]*?-->|<!doctype[^>]*>|<html[^>]*>|<head(?:\s[^>]*)?>)*/i.exec(html)![0].length;
  return html.slice(0, end) + NO_INDEX + html.slice(end);
}
