import { type Place, SourceText } from '../diagnostics/source-text.js';
import { lazy } from '../util/lazy.js';
import { firstFrom, type Replacement, replaceSpans, type Span } from '../util/spans.js';

/** A Markdown body in which some spans may have been replaced by markers. */
export interface Masked {
  readonly text: string;
  /** The place in the file of an offset in `text`. */
  placeOf(offset: number, length?: number): Place;
}

/** Turns Markdown into HTML, and runs no plugin's transform. */
export type Render = (markdown: string) => string;

export function bodyOf(source: SourceText, bodyOffset: number): Masked {
  return { text: source.text.slice(bodyOffset), placeOf: (offset, length) => source.at(bodyOffset + offset, length) };
}

/** `replacements` are in order, and do not overlap. */
export function mask(body: Masked, replacements: readonly Replacement[]): Masked {
  if (replacements.length === 0) return body;
  const inMasked = lazy(() => spansAfterReplacing(replacements));
  const placeOf = (offset: number, length?: number): Place => {
    const index = firstFrom(inMasked(), offset) - 1;
    if (index === -1) return body.placeOf(offset, length);
    const { start, end } = replacements[index]!;
    return body.placeOf(Math.max(start, end + offset - inMasked()[index]!.end), length);
  };
  return { text: replaceSpans(body.text, replacements), placeOf };
}

function spansAfterReplacing(replacements: readonly Replacement[]): Span[] {
  let shift = 0;
  return replacements.map(({ start, end, text }) => {
    const span = { start: start + shift, end: start + shift + text.length };
    shift = span.end - end;
    return span;
  });
}

/** A span of Markdown, less the `>` marks of the block quotes that it runs through. */
export function withoutQuoteMarks(markdown: string, { start, end }: Span): string {
  const text = markdown.slice(start, end);
  if (!text.includes('\n')) return text;
  const linePrefix = /^[-+*>\d.)\s]*/.exec(markdown.slice(markdown.lastIndexOf('\n', start - 1) + 1, start))![0];
  const depth = linePrefix.split('>').length - 1;
  return text.replace(new RegExp(`\\n(?:[ \\t]*> ?){0,${depth}}`, 'g'), '\n');
}

/** Gives the line that an offset is in. A look back from each of many offsets in a long line would take quadratic time. */
export function lineFinder(markdown: string): (offset: number) => string {
  const source = new SourceText('', markdown);
  return (offset) => source.line(source.position(offset).line);
}

/** Whether a backslash turns off the character at an offset. */
export function isEscaped(markdown: string, offset: number): boolean {
  let backslashes = 0;
  while (markdown[offset - backslashes - 1] === '\\') backslashes++;
  return backslashes % 2 === 1;
}

/** A pattern for the start of a line with its indentation, quote marks and list marks. Needs the flag `m`. */
export const LINE_PREFIX = String.raw`^[ \t>]*(?:(?:[-+*]|\d{1,9}[.)]|\[\^[^\]\s]+\]:)[ \t][ \t>]*)*`;
