import type { Span } from '../../util/spans.js';
import { Markers } from '../markers.js';
import { isEscaped, type Render } from '../masked.js';

/** Its span includes the dollar signs. */
export interface Formula extends Span {
  readonly isDisplay: boolean;
}

/** Three dollar signs in a row are a price range. */
const DOLLAR = /\$(?<!\$\$\$)(?!\$\$|(?<=\$\$)\$)/g;
const BLOCK_TAG = /<\/?(?:p|li|t[dh]|h[1-6]|blockquote|pre|div)[\s>]/;
const BLANK_LINE = /\n[ \t>]*\r?\n/;
const LINES_OF_THEIR_OWN = /^[ \t]*\r?\n[^]*\n[ \t>]*$/;

/**
 * The formulas outside code, by Pandoc's rule: an opening `$` has no space after it, and a closing one has no space
 * before it and no digit after it.
 */
export function findFormulas(markdown: string, render: Render): Formula[] {
  const dollars = Array.from(markdown.matchAll(DOLLAR), ({ index }) => index).filter((at) => !isEscaped(markdown, at));
  if (dollars.length < 2) return [];
  const markers = new Markers(markdown);
  const html = render(markers.insert(markdown, dollars));
  const contexts = markers.contexts(html);
  const offsetsInHtml = new Map(markers.find(html).map(({ id, start }) => [id, start]));

  const isText = (index: number): boolean => contexts.get(index) === 'text';
  const isDouble = (index: number): boolean => isText(index) && dollars[index + 1] === dollars[index]! + 1;
  const between = (open: number, close: number): string => markdown.slice(dollars[open]! + 1, dollars[close]);
  const precedesDigit = (index: number): boolean => /\d/.test(markdown.charAt(dollars[index]! + 1));

  /** These give the index of a formula's last dollar sign. */
  const displayEnd = (open: number): number | undefined => {
    let close = open + 2;
    while (close < dollars.length && !isDouble(close)) close++;
    if (close >= dollars.length || precedesDigit(close + 1)) return undefined;
    const tex = between(open + 1, close);
    return tex.trim() !== '' && (!BLANK_LINE.test(tex) || LINES_OF_THEIR_OWN.test(tex)) ? close + 1 : undefined;
  };
  const inlineEnd = (open: number): number | undefined => {
    const close = open + 1;
    if (!isText(open) || !isText(close) || precedesDigit(close) || /^\s|\s$/.test(between(open, close)))
      return undefined;
    const isOneBlock = !BLOCK_TAG.test(html.slice(offsetsInHtml.get(open), offsetsInHtml.get(close)));
    return isOneBlock && !BLANK_LINE.test(between(open, close)) ? close : undefined;
  };

  const formulas: Formula[] = [];
  for (let open = 0; open < dollars.length; open++) {
    const isDisplay = isDouble(open);
    const last = isDisplay ? displayEnd(open) : inlineEnd(open);
    if (last !== undefined) formulas.push({ start: dollars[open]!, end: dollars[last]! + 1, isDisplay });
    open = last ?? (isDisplay ? open + 1 : open);
  }
  return formulas;
}
