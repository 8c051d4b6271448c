import { type Report, warning } from '../../diagnostics/diagnostic.js';
import { attributeOf } from '../../html/attributes.js';
import { endTagOf, isHeading, notableTags } from '../../html/tags.js';
import { type Replacement, replaceSpans } from '../../util/spans.js';
import { escapeHtml } from '../../vtl/host.js';
import { isEscaped, LINE_PREFIX } from '../masked.js';
import type { Extension, Extensions } from './extensions.js';

const ATTRIBUTE = String.raw`(?:#[^\s{}#"'<>\\]+|\.[A-Za-z_-][\w-]*)`;
export const HEADING_ATTRIBUTES = String.raw`\{[ \t]*${ATTRIBUTE}(?:[ \t]+${ATTRIBUTE})*[ \t]*\}`;
const AT_LINE_END = new RegExp(String.raw`${HEADING_ATTRIBUTES}(?=(?:[ \t]+#+)?[ \t]*$)`, 'gm');
/** In a line that starts with `#`, or that is underlined. */
const IN_HEADING = new RegExp(String.raw`(?<=${LINE_PREFIX}#{1,6}[ \t].*)|(?=.*\r?\n[ \t>]*(?:=+|-+)[ \t]*$)`, 'my');

export function findHeadingAttributes(markdown: string): Extension[] {
  const found: Extension[] = [];
  // Most pages have no brace, which this finds out much sooner than the pattern.
  if (!markdown.includes('{')) return found;
  for (const { 0: text, index } of markdown.matchAll(AT_LINE_END)) {
    IN_HEADING.lastIndex = index;
    if (!IN_HEADING.test(markdown) || isEscaped(markdown, index)) continue;
    found.push({ kind: 'heading', start: index, end: index + text.length });
  }
  return found;
}

export function parseHeadingAttributes(braces: string): { id: string | undefined; classes: string[] } {
  const words = braces.slice(1, -1).trim().split(/\s+/);
  const after = (sign: string): string[] => words.filter((word) => word[0] === sign).map((word) => word.slice(1));
  return { id: after('#').at(-1), classes: after('.') };
}

/** Moves each marked `{#id .class}` from a heading's text into its tag. */
export function rewriteHeadings(html: string, { body, markers, byId }: Extensions, report: Report): string {
  const replacements: Replacement[] = [];
  const ids = new Set<string>();
  for (const tag of notableTags(html)) {
    const endTag = isHeading(tag.name) ? endTagOf(html, tag) : undefined;
    const inner = endTag === undefined ? '' : html.slice(tag.end, endTag.start);
    const [first, last] = markers.find(inner).slice(-2);
    const extension = first && byId.get(first.id);
    if (first === undefined || first.id !== last?.id || extension?.kind !== 'heading') continue;

    const { start, end } = extension;
    const { id, classes } = parseHeadingAttributes(body.text.slice(start, end));
    if (id !== undefined && ids.has(id)) {
      const at = body.placeOf(start, end - start);
      const hint = 'Links lead to the first one. Give this heading another id.';
      report(warning('duplicate-id', `An earlier heading already has the id "${id}".`, { at, hint }));
    }
    if (id !== undefined) ids.add(id);

    // Under plugins the tag has its id already, and may have classes.
    const ownClass = attributeOf(tag, 'class');
    const allClasses = [ownClass?.value ?? [], classes].flat().join(' ');
    const opening = ownClass
      ? html.slice(tag.start, ownClass.start).trimEnd() + html.slice(ownClass.end, tag.end - 1)
      : html.slice(tag.start, tag.end - 1);
    const added =
      (id === undefined || attributeOf(tag, 'id') ? '' : ` id="${escapeHtml(id)}"`) +
      (allClasses === '' ? '' : ` class="${escapeHtml(allClasses)}"`);
    const text = `${opening}${added}>${inner.slice(0, first.start).trimEnd()}`;
    replacements.push({ start: tag.start, end: tag.end + last.end, text });
  }
  return replaceSpans(html, replacements);
}
