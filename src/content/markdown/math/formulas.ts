import { type Span, spanAt } from '../../../base/spans.js';
import { isEscaped } from '../body.js';
import type { SyntaxTree } from '../syntax-tree.js';

/** A formula in a page's text. Its span includes the delimiters. */
export interface Formula extends Span {
  readonly isDisplay: boolean;
}

/** Three dollar signs in a row are a price range. */
const DOLLAR = /\$(?<!\$\$\$)(?!\$\$|(?<=\$\$)\$)/g;
const IN_BRACKETS = /\\\(((?:(?!\\[()]|\n\s*\n)[^])+)\\\)|\\\[((?:(?!\\\]|(?<!\\)\\\[|\n\s*\n)[^])+)\\\]/g;
const TEX_COMMANDS =
  '[dt]?frac|sqrt|sum|prod|o?i+nt|lim|log|ln|sin|cos|tan|exp|[cl]?dots?|times|div|pm|[lgn]eq?|approx|equiv|sim|infty|' +
  'partial|nabla|in|to|subset(?:eq)?|c[au]p|forall|exists|left|right|[lr]angle|begin|text[a-z]*|math[a-z]+|operatorname|' +
  'bar|hat|vec|tilde|overline|binom|[LRlr](?:eft|ight)arrow|alpha|beta|[Gg]amma|[Dd]elta|(?:var)?epsilon|zeta|eta|' +
  '[Tt]heta|kappa|[Ll]ambda|mu|nu|[Xx]i|[Pp]i|rho|[Ss]igma|tau|(?:var)?[Pp]hi|chi|[Pp]si|[Oo]mega|(?:La)?TeX';
/** A common command, a braced subscript, or a power. Prices, shell variables and Windows paths have none of these. */
const TEX = String.raw`\\(?:${TEX_COMMANDS})(?![A-Za-z\\.])|[\w)}]_\{|[\w)}]\^[\w{\\]`;
const PLAINLY_TEX = new RegExp(TEX);
const MAY_HOLD_TEX = new RegExp(String.raw`\$(?:\$|[^$\n]*?(?:${TEX}))`);
/** Words with no sign of mathematics between them, as between two `$$` that stand for money or a process id. */
const PROSE = /^[^\\^_=+<>]*\p{L}{3}[^\\^_=+<>]*$/u;
const BLOCK_TAG = /<\/?(?:p|li|t[dh]|h[1-6]|blockquote|pre|div)[\s>]/;
const BLANK_LINE = /\n[ \t>]*\r?\n/;
const LINES_OF_THEIR_OWN = /^[ \t]*\r?\n[^]*\n[ \t>]*$/;

/** The formulas outside code, in order. With `isPlainOnly`, a `$…$` counts only if it is plainly TeX, and brackets do not count. */
export function findFormulas(tree: SyntaxTree, isPlainOnly: boolean): Formula[] {
  const { text: markdown } = tree;
  if (!isPlainOnly) return withBrackets(inDollars(tree), tree);
  if (!markdown.includes('$') || !MAY_HOLD_TEX.test(markdown)) return [];
  return inDollars(tree).filter(({ start, end, isDisplay }) => {
    const written = markdown.slice(start, end);
    return isDisplay ? !PROSE.test(written) : PLAINLY_TEX.test(written);
  });
}

/** `\[1\]` and `\(see below\)` are brackets that Markdown's backslash keeps as text. */
function withBrackets(formulas: Formula[], tree: SyntaxTree): Formula[] {
  const found = [...tree.text.matchAll(IN_BRACKETS)].filter(({ 1: inline, 2: display = '', index }) => {
    const isText =
      inline === undefined ? !/[\\^_=+<>]|^\s*\n/.test(display) || /\]\(/.test(display) : PROSE.test(inline);
    return !isText && !isEscaped(tree.text, index) && !spanAt(formulas, index) && tree.kindAt(index) === 'text';
  });
  const added = found.map(({ 0: text, 1: inline, index }) => ({
    start: index,
    end: index + text.length,
    isDisplay: inline === undefined,
  }));
  return [...formulas.filter(({ start }) => !spanAt(added, start)), ...added].sort((a, b) => a.start - b.start);
}

/** By Pandoc's rule: an opening `$` has no space after it, and a closing one has no space before it and no digit after it. */
function inDollars(tree: SyntaxTree): Formula[] {
  const { text: markdown } = tree;
  const dollars = Array.from(markdown.matchAll(DOLLAR), ({ index }) => index).filter((at) => !isEscaped(markdown, at));
  if (dollars.length < 2) return [];
  const isText = (index: number): boolean => index < dollars.length && tree.kindAt(dollars[index]!) === 'text';
  const isDouble = (index: number): boolean => isText(index) && dollars[index + 1] === dollars[index]! + 1;
  const between = (open: number, close: number): string => markdown.slice(dollars[open]! + 1, dollars[close]);
  const precedesDigit = (index: number): boolean => /\d/.test(markdown.charAt(dollars[index]! + 1));

  /** The two functions below give the index of a formula's last dollar sign. */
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
    const isOneBlock = tree.blockAt(dollars[open]!) === tree.blockAt(dollars[close]!);
    return isOneBlock && !BLOCK_TAG.test(between(open, close)) && !BLANK_LINE.test(between(open, close))
      ? close
      : undefined;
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
