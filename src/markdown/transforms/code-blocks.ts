import { escapeHtml } from '../../vtl/host.js';
import { attributeOf } from '../html/attributes.js';
import type { Edit } from '../html/edits.js';
import type { Tag } from '../html/tags.js';
import { decodeEntities } from '../html/text.js';

/** Gives the function that makes the highlighted HTML, or undefined to leave the code plain. */
export type Highlight = (code: string, language: string) => () => string | undefined;

/** The language alone, from a fence such as `rust,ignore`, `js{1,3}`, `js:app.js` or `{.python}`. */
const LANGUAGE_CLASS = /(?<=^|\s)language-\{?\.?([\w#+-]+)\S*/;
const AFTER_PRE = /(?<=<pre(?:\s[^<>]*)?>)/iy;

/** Cleans a code block's language class, and highlights it. Code that holds tags is already someone's work. */
export function codeBlockEdits(html: string, tag: Tag, highlight: Highlight | undefined): Edit[] {
  AFTER_PRE.lastIndex = tag.start;
  const classes = AFTER_PRE.test(html) ? attributeOf(tag, 'class') : undefined;
  const language = classes && LANGUAGE_CLASS.exec(classes.value)?.[1];
  if (classes === undefined || language === undefined) return [];

  const edits: Edit[] = [];
  const cleaned = classes.value.replace(LANGUAGE_CLASS, 'language-$1');
  if (cleaned !== classes.value) edits.push({ ...classes, parts: [`class="${escapeHtml(cleaned)}"`] });
  const end = html.indexOf('<', tag.end);
  if (highlight === undefined || !html.startsWith('</code>', end)) return edits;
  const plain = html.slice(tag.end, end);
  const highlighted = highlight(decodeEntities(plain), language);
  return [...edits, { start: tag.end, end, parts: [{ type: 'code', plain, highlighted }] }];
}
