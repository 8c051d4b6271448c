import type { Scanner } from './scanner.js';

const TOKEN = /[A-Za-z_]\w{0,30}|\r\n|[^]/uy;

/** Hints for syntax from other languages, by the text where the parser stops. */
const HINTS: readonly (readonly [sign: RegExp, hint: string])[] = [
  [/#[#*]/y, 'A comment cannot stand inside parentheses. Move it before or after them.'],
  [/#[@{]?[A-Za-z_]/y, 'A directive or macro is no value, but a string may hold one: "#name(\'x\')".'],
  [/null\b/y, 'VTL has no null. Test for it with #if($x) or #if(!$x).'],
  [/(?:AND|OR|NOT|EQ|NE|True|False|TRUE|FALSE)\b/y, 'VTL writes these words in lower case.'],
  [/\?/y, 'VTL has no ?: operator. Use #if and #else.'],
  [/[-+*/]=|\+\+/y, 'Write it in full, as in #set($n = $n + 1).'],
  [/=/y, 'Compare with == or !=.'],
  [/-\$/y, 'To negate a reference, write 0 - $n.'],
  [/[-+*/%<>(]|&&|\|\||!=/y, 'Only #set and #if take operators. Work the value out first: #set($i = $n + 1).'],
  [/\.[A-Za-z]/y, 'Only a reference has properties and methods. Put the value in one first, with #set.'],
  [/(?<=\\")\w/y, 'A backslash does not escape a quote. Write the quote twice: "say ""hi""".'],
  [/[A-Za-z_]/y, 'A variable starts with $, and text goes in quotes.'],
  [/[“”‘’]/y, 'Use straight quotes: " or \'.'],
];

const LAST_OPENING = /^[^]*(#[@{]?\w+\}?[ \t]*\()/;
/** How far from a fault to look for its directive's parentheses. */
const REACH = 1000;

function likelyCause(scanner: Scanner): string | undefined {
  return unclosedHint(scanner) ?? HINTS.find(([sign]) => scanner.sees(sign))?.[1];
}

/** After a forgotten `)` the parser reads on into the text, and fails at a token that is not the cause. */
function unclosedHint({ text, position }: Scanner): string | undefined {
  const from = Math.max(0, position - REACH);
  const [before, opening] = LAST_OPENING.exec(text.slice(from, position)) ?? [];
  if (before === undefined) return undefined;
  let depth = 1;
  for (const [token] of text.slice(from + before.length, position + REACH).matchAll(/"[^"\n]*"|'[^'\n]*'|[()]/g)) {
    if (token === '(') depth++;
    else if (token === ')' && --depth === 0) return undefined;
  }
  return `The ${opening} before this seems to lack its ")".`;
}

/** How to write text that only looks like VTL. */
export function asTextHint(text: string): string {
  return `If this is meant as plain text, write #[[${text}]]#.`;
}

/** Fails at the next token, which is not what the grammar allows there. */
export function unexpected(scanner: Scanner, expected: string, hint?: string): never {
  const start = scanner.position;
  hint ??= likelyCause(scanner);
  const token = scanner.take(TOKEN);
  const found =
    token === undefined ? 'the end of the text' : /[\r\n]/.test(token) ? 'the end of the line' : `"${token}"`;
  scanner.fail(`Expected ${expected}, but found ${found}.`, { at: scanner.span(start), hint });
}

/** Moves past white space and the token, or fails. */
export function expect(scanner: Scanner, token: string, expected = `"${token}"`): void {
  if (scanner.takeNext(token) === undefined) unexpected(scanner, expected);
}

/** The same, for a list of arguments in running text, which may be JavaScript or prose that was not meant as VTL. */
export function unexpectedInCall(scanner: Scanner, expected: string, opening: string): never {
  const cause = likelyCause(scanner);
  unexpected(scanner, expected, cause === undefined ? asTextHint(opening) : `${cause}\n${asTextHint(opening)}`);
}
