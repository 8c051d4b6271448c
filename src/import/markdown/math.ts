import type { Conversion } from '../model.js';
import { GENERATED, lineStartOf } from './forms.js';
import { Parsed, spanOfMatch } from './parsed.js';

/** The delimiters of MathJax and KaTeX. Where Markdown was read first, authors doubled each backslash. */
const IN_BRACKETS = /(\\\\?)\(([^]{1,2000}?)\1\)|(\\\\?)\[([^]{1,5000}?)\3\]/g;
const IN_DOLLARS = /(?<![\\$])\$(?:\$([^]+?)\$\$|[^\s$](?:[^$\n]*[^\s$])?\$(?!\d))/g;
const LOOKS_LIKE_TEX = /\\[A-Za-z]|[=^_+<>]/;
/** As in `\[[1](https://a.org/b_c)\]`. A formula such as `f[n](x)` has no address. */
const HOLDS_LINK = /\]\((?:[a-z]+:|#|\.{0,2}\/|[^\s()]*\.(?:md|html)\b)/;

/** For a site that had TeX typeset: writes each formula between dollar signs, and turns `math` on if there is one. */
export function convertMath(markdown: string, conversion: Conversion): string {
  const original = new Parsed(markdown);
  const edits = original.matches(IN_BRACKETS).flatMap((match) => {
    const [, round, inline, square, display] = match;
    const written = inline ?? display!;
    // `\[1\]` is more often a pair of escaped brackets than a formula.
    const isEscape =
      (square ?? round)!.length === 1 &&
      !LOOKS_LIKE_TEX.test(written) &&
      (square !== undefined || /[a-z]{3}/i.test(written));
    if (isEscape || HOLDS_LINK.test(written) || /\n\s*\n/.test(written)) return [];
    const tex = (round ?? square)!.length === 2 ? written.replace(/\\([\\_*])/g, '$1') : written;
    return { ...spanOfMatch(match), text: inline === undefined ? `$$${tex}$$` : `$${tex.trim()}$` };
  });
  const parsed = original.edit(edits);
  if (parsed.matches(IN_DOLLARS).length > 0) conversion.hasMath = true;
  return parsed.text;
}

/** Where other pages turn `math` on, the dollar signs of a page without formulas must stay text. */
export function escapeDollars(markdown: string): string {
  const parsed = new Parsed(markdown);
  if (parsed.matches(IN_DOLLARS).every(({ index }) => markdown[index - 1] === GENERATED)) return markdown;
  const isInCall = (offset: number): boolean =>
    /\uFDD0#@?\w+\((?:"[^"]*"|'[^']*'|[^)])*$/.test(markdown.slice(lineStartOf(markdown, offset), offset));
  return parsed.edit(
    parsed.rewriteProse(/(?<![\\\uFDD0]|:\/\/\S*)\$(?!\{(?:site|page|data)\.)/g, ({ index }) =>
      isInCall(index) ? undefined : '\\$',
    ),
  ).text;
}

/** kramdown has `$$` for all formulas, and shows one within a line of text as part of that line. */
export function convertKramdownMath(markdown: string, conversion: Conversion): string {
  const parsed = new Parsed(markdown);
  const edits = parsed.matches(IN_DOLLARS).flatMap((match) => {
    const { start, end } = spanOfMatch(match);
    const tex = match[1];
    if (tex === undefined || parsed.isCode(end - 1) || /\n\s*\n/.test(tex.trim())) return [];
    conversion.hasMath = true;
    const isAlone =
      /(?:^|\n)[ \t>]*$/.test(markdown.slice(Math.max(0, start - 40), start)) &&
      /^[ \t]*(?:\n|$)/.test(markdown.slice(end, end + 40));
    return isAlone ? [] : { start, end, text: `$${tex.trim()}$` };
  });
  return parsed.edit(edits).text;
}
