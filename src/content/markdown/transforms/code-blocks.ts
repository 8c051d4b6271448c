import { attributeOf } from '../../../base/html/attributes.js';
import { escapeHtml } from '../../../base/html/escape.js';
import type { Tag } from '../../../base/html/tags.js';
import type { Edit } from '../document.js';
import { lineOptionsOf } from './code-lines.js';

/** The language alone, from a fence such as `rust,ignore`, `js{1,3}`, `js:app.js` or `{.python}`. */
const LANGUAGE_CLASS = /(?<=^|\s)language-\{?\.?([\w#+\u00c0-\uffff-]+)\S*/;
const AFTER_PRE = /(?<=<pre(?:\s[^<>]*)?>)/iy;

/** Holds a fence's whole info string, for the theme's hook. It is not published. */
export const INFO_ATTRIBUTE = 'data-vsite-info';

export function languageOf(code: Tag): string | undefined {
  return LANGUAGE_CLASS.exec(attributeOf(code, 'class')?.value ?? '')?.[1];
}

/** Cleans a code block's language class, and makes a slot of its code. Code that already has tags is left alone. */
export function codeBlockEdits(html: string, tag: Tag, highlights: boolean): Edit[] {
  AFTER_PRE.lastIndex = tag.start;
  if (!AFTER_PRE.test(html)) return [];
  const classes = attributeOf(tag, 'class');
  const language = classes && LANGUAGE_CLASS.exec(classes.value)?.[1];

  const edits: Edit[] = [];
  const cleaned = classes?.value.replace(LANGUAGE_CLASS, 'language-$1') ?? '';
  if (classes && cleaned !== classes.value) edits.push({ ...classes, parts: [`class="${escapeHtml(cleaned)}"`] });
  const info = tag.attributeText.includes(INFO_ATTRIBUTE) && attributeOf(tag, INFO_ATTRIBUTE);
  if (info) edits.push({ start: info.start - ' '.length, end: info.end, parts: [] });
  const end = html.indexOf('<', tag.end);
  if (!html.startsWith('</code>', end)) return edits;

  const part = { language: highlights ? language : undefined, lines: lineOptionsOf(tag) };
  if (part.language === undefined && part.lines === undefined) return edits;
  return [...edits, { start: tag.end, end, parts: [{ type: 'code', plainHtml: html.slice(tag.end, end), ...part }] }];
}
