import { attributeOf } from '../../../base/html/attributes.js';
import type { Tag } from '../../../base/html/tags.js';
import type { Edit } from '../document.js';

/** Stands last in a tag whose text is vsite's own word, such as an alert's title. It is not published. */
export const PHRASE_ATTRIBUTE = 'data-vsite-phrase';

/** Makes slots of the English words that the parsers and the extensions add to a page. */
export function phraseEdits(html: string, tag: Tag): Edit[] {
  const { attributeText } = tag;
  if (attributeText.endsWith(PHRASE_ATTRIBUTE)) {
    const end = html.indexOf('<', tag.end);
    const start = tag.end - ` ${PHRASE_ATTRIBUTE}>`.length;
    return [{ start, end, parts: ['>', { type: 'phrase', phrase: html.slice(tag.end, end) }] }];
  }
  if (!attributeText.includes('footnote-')) return [];
  if (attributeText.includes(' id="footnote-label"') && html.startsWith('Footnotes<', tag.end)) {
    return [{ start: tag.end, end: tag.end + 'Footnotes'.length, parts: [{ type: 'phrase', phrase: 'Footnotes' }] }];
  }
  const label = attributeOf(tag, 'aria-label');
  const value = label && /^Back to reference ([\d-]+)$/.exec(label.value)?.[1];
  if (label === undefined || value === undefined) return [];
  return [{ ...label, parts: ['aria-label="', { type: 'phrase', phrase: 'Back to reference {0}', value }, '"'] }];
}
