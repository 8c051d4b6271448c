import { attributeOf } from '../../../base/html/attributes.js';
import type { Tag } from '../../../base/html/tags.js';
import { mergedSpans, type Span, spanAt } from '../../../base/spans.js';
import { parseLineRanges } from '../extensions/fence-options.js';

export interface LineOptions {
  /** Counted from 0. */
  readonly marked: readonly Span[];
  /** NaN where the lines are not numbered. */
  readonly firstLine: number;
}

/** Undefined unless the `<code>` has marked or numbered lines. */
export function lineOptionsOf(code: Tag): LineOptions | undefined {
  if (!code.attributeText.includes('-line')) return undefined;
  const ranges = parseLineRanges(attributeOf(code, 'data-marked-lines')?.value ?? '') ?? [];
  const firstLine = parseInt(attributeOf(code, 'data-first-line')?.value ?? '', 10);
  if (ranges.length === 0 && Number.isNaN(firstLine)) return undefined;
  return { marked: mergedSpans(ranges.map(([first, last]) => ({ start: first - 1, end: last }))), firstLine };
}

export function wrapLines(html: string, { marked, firstLine }: LineOptions): string {
  // The number is an attribute that the style sheet shows, so it is never selected or copied.
  const wrap = (line: string, index: number): string => {
    const name = spanAt(marked, index) ? 'mark' : 'span';
    const number = Number.isNaN(firstLine) ? '' : ` data-line="${firstLine + index}"`;
    return `<${name} class="code-line"${number}>${line}\n</${name}>`;
  };
  return splitLines(html).map(wrap).join('');
}

/** A token may span lines, as a comment does. It is closed at each line's end, and opened again in the next. */
function splitLines(html: string): string[] {
  const open: string[] = [];
  const lines = html.split('\n').map((line) => {
    const reopened = open.join('');
    for (const [tag] of line.matchAll(/<[^>]*>/g)) {
      if (tag.startsWith('</')) open.pop();
      else open.push(tag);
    }
    return reopened + line + '</span>'.repeat(open.length);
  });
  return lines.at(-1)!.replace(/<[^>]*>/g, '') === '' ? lines.slice(0, -1) : lines;
}
