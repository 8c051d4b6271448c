import { type Place, SourceText } from '../../base/diagnostics/source-text.js';
import { lazy } from '../../base/lazy.js';
import { firstFrom, type Replacement, replaceSpans, type Span } from '../../base/spans.js';
import { type Parse, SyntaxTree } from './syntax-tree.js';

/** A pattern for the start of a line with its indentation, quote marks and list marks. Needs the flag `m`. */
export const LINE_PREFIX = String.raw`^[ \t>]*(?:(?:[-+*]|\d{1,9}[.)]|\[\^[^\]\s]+\]:)[ \t][ \t>]*)*`;

/** The Markdown of a page. Calls and formulas are no Markdown, so markers take their place before the parser runs. */
export class Body extends SyntaxTree {
  /** The place in the file of an offset in `text`. */
  readonly placeOf: (offset: number, length?: number) => Place;
  readonly #lines = lazy(() => new SourceText('', this.text));

  constructor(text: string, parse: Parse, placeOf: Body['placeOf']) {
    super(text, parse);
    this.placeOf = placeOf;
  }

  static of(source: SourceText, bodyOffset: number, parse: Parse): Body {
    return new Body(source.text.slice(bodyOffset), parse, (offset, length) => source.at(bodyOffset + offset, length));
  }

  /** `replacements` are in order, and do not overlap. */
  masked(replacements: readonly Replacement[]): Body {
    if (replacements.length === 0) return this;
    const inMasked = lazy(() => spansAfterReplacing(replacements));
    return new Body(replaceSpans(this.text, replacements), this.parse, (offset, length) => {
      const index = firstFrom(inMasked(), offset) - 1;
      if (index === -1) return this.placeOf(offset, length);
      const { start, end } = replacements[index]!;
      return this.placeOf(Math.max(start, end + offset - inMasked()[index]!.end), length);
    });
  }

  /** The line that holds an offset. A look back from each of many offsets in a long line would take quadratic time. */
  lineAt(offset: number): string {
    return this.#lines().line(this.#lines().position(offset).line);
  }

  /** The text of a span, without the `>` marks of the block quotes that it runs through. */
  unquoted({ start, end }: Span): string {
    const text = this.text.slice(start, end);
    if (!text.includes('\n')) return text;
    const depth = /^[-+*>\d.)\s]*/.exec(this.lineAt(start))![0].split('>').length - 1;
    return text.replace(new RegExp(`\\n(?:[ \\t]*> ?){0,${depth}}`, 'g'), '\n');
  }
}

/** Whether a backslash turns off the character at an offset. */
export function isEscaped(markdown: string, offset: number): boolean {
  let backslashes = 0;
  while (markdown[offset - backslashes - 1] === '\\') backslashes++;
  return backslashes % 2 === 1;
}

function spansAfterReplacing(replacements: readonly Replacement[]): Span[] {
  let shift = 0;
  return replacements.map(({ start, end, text }) => {
    const span = { start: start + shift, end: start + shift + text.length };
    shift = span.end - end;
    return span;
  });
}
