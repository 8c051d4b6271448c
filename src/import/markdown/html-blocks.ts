// In kramdown and Python-Markdown an HTML element lasts to its end tag. In CommonMark a blank line ends it.
import { attributeOf } from '../../base/html/attributes.js';
import { isBlock, nextTag, type Tag, tagsIn } from '../../base/html/tags.js';
import type { Replacement } from '../../base/spans.js';
import { spanOf } from '../../content/markdown/syntax-tree.js';
import { continuationAt, dedent, prefixFurtherLines, trimLines } from './forms.js';
import { Parsed } from './parsed.js';

/** The end tag that belongs to a start tag. */
function endOf(text: string, opening: Tag): Tag | undefined {
  let depth = 1;
  for (const tag of tagsIn(text, opening.next)) {
    if (tag.name === opening.name) depth += tag.isClosing ? -1 : 1;
    if (depth === 0) return tag;
  }
  return undefined;
}

export function convertHtmlBlocks(original: Parsed): Parsed {
  if (!/^\s*<[a-z]/im.test(original.text)) return original;
  let parsed = original.edit([...keepBlankLinesInPre(original), ...joinInlineTags(original)]);
  for (let hasMore = true; hasMore;) {
    const { text } = parsed;
    const edits = [...joinIndentedHtml(parsed), ...openMarkdownElements(parsed), ...endElements(parsed)].sort(
      (a, b) => a.start - b.start,
    );
    // A fence that was taken for HTML turns code and text around from there on, so the rest is parsed again.
    const last = edits.findIndex(({ start, end }) =>
      /```|~~~/.test(text.slice(start, `${text}\n\n`.indexOf('\n\n', end))),
    );
    parsed = parsed.edit(last === -1 ? edits : edits.slice(0, last + 1));
    hasMore = parsed.text !== text;
  }
  return parsed;
}

/** Markdown goes on right below an element, with no blank line. */
function endElements(parsed: Parsed): Replacement[] {
  const { text } = parsed;
  const edits: Replacement[] = [];
  let elementEnd = 0;
  for (const node of parsed.root().children) {
    const { start } = spanOf(node);
    const opening = node.type === 'html' && start >= elementEnd ? nextTag(text, start) : undefined;
    if (!opening || opening.isClosing || !isBlock(opening.name)) continue;
    elementEnd = (opening.name === 'hr' ? opening : endOf(text, opening))?.end ?? 0;
    const isBeforeMarkdown =
      /^[ \t]*\n[^\s<]/.test(text.slice(elementEnd, elementEnd + 20)) && !text.startsWith('\n{:', elementEnd);
    if (elementEnd > 0 && isBeforeMarkdown) edits.push({ start: elementEnd, end: elementEnd, text: '\n' });
  }
  return edits;
}

/** A tag such as `<em>` alone on its line starts a paragraph there, and raw HTML here. */
function joinInlineTags(parsed: Parsed): Replacement[] {
  return parsed.root().children.flatMap((node) => {
    const found =
      node.type === 'html'
        ? /^(<(?:a|b|i|u|em|strong|span|small|sub|sup|img|br)\b[^<>]*>)[ \t]*\n\s*(?=\S)/i.exec(parsed.sourceOf(node))
        : null;
    const { start } = spanOf(node);
    return found && /\]\(|[*`]/.test(parsed.sourceOf(node))
      ? { start: start + found[1]!.length, end: start + found[0].length, text: ' ' }
      : [];
  });
}

/** A `<pre>` within another element would be cut at its first blank line. */
function keepBlankLinesInPre(parsed: Parsed): Replacement[] {
  return parsed.all('html').flatMap((node) => {
    const { start, end } = spanOf(node);
    const opening = parsed.sourceOf(node).search(/<pre\b(?![^]*<\/pre>)/i);
    const closing = parsed.text.indexOf('</pre>', end);
    if (opening <= 0 || closing === -1 || !/^\n[ \t]*\n/.test(parsed.text.slice(end, closing))) return [];
    const text = parsed.text.slice(start + opening, closing).replace(/\n(?=[ \t]*\n)/g, '&#10;');
    return { start: start + opening, end: closing, text };
  });
}

/** Indented lines within an element would become a code block. Those of a Markdown element are left for the next step. */
function joinIndentedHtml(parsed: Parsed): Replacement[] {
  const { text } = parsed;
  const edits: Replacement[] = [];
  let element = { end: 0, holdsMarkdown: false };
  let htmlEnd: number | undefined;
  for (const node of parsed.root().children) {
    const { start, end } = spanOf(node);
    const opening = node.type === 'html' && start >= element.end ? nextTag(text, start) : undefined;
    if (opening && !opening.isClosing && isBlock(opening.name) && opening.name !== 'p') {
      element = { end: endOf(text, opening)?.end ?? 0, holdsMarkdown: !!attributeOf(opening, 'markdown') };
    }
    const isIndented = node.type === 'code' && /^(?: {4}|\t)/.test(text.slice(start, end));
    if (isIndented && start < element.end && !element.holdsMarkdown && htmlEnd !== undefined) {
      edits.push({ start: htmlEnd, end, text: `\n${text.slice(start, end).replace(/\n\s*\n/g, '\n')}` });
    }
    htmlEnd = node.type === 'html' ? end : undefined;
  }
  return edits;
}

/** `markdown="1"` becomes what CommonMark needs for the same: a blank line on each side of the content. */
function openMarkdownElements(parsed: Parsed): Replacement[] {
  const { text } = parsed;
  return parsed.matches(/<[a-z]\w*\s(?:[^<>]*\s)?markdown(?=[\s=>])/gi).flatMap(({ index }) => {
    const opening = nextTag(text, index);
    const attribute = opening?.start === index ? attributeOf(opening, 'markdown') : undefined;
    const closing = opening && attribute && endOf(text, opening);
    if (!opening || !attribute || !closing) return [];
    const tag = text.slice(index, attribute.start).trimEnd() + text.slice(attribute.end, opening.end);
    if (attribute.value === '0' || !isBlock(opening.name)) return { start: index, end: opening.end, text: tag };
    const prefix = continuationAt(text, index);
    const inner = convertHtmlBlocks(new Parsed(trimLines(dedent(text.slice(opening.end, closing.start))))).text;
    const written = [tag, inner, `</${opening.name}>`].join('\n\n');
    // Within other HTML the element may be indented, and its content must not be.
    const isNested = parsed.all('html').some((node) => spanOf(node).start < index - 3 && spanOf(node).end > index);
    return { start: index, end: closing.end, text: isNested ? written : prefixFurtherLines(written, prefix) };
  });
}
