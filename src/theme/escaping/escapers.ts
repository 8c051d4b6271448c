// How data is written in each language. In an attribute, the result is escaped as HTML afterwards.
import { isCollection, mapOf, MapView, WrittenNumber } from '../../vtl/host.js';
import { inSlices } from '../tools/in-slices.js';
import { isInTemplateLiteral, scriptContextOf } from './script-state.js';
import type { StyleState } from './style-state.js';

/** Valid in JSON too. `%` is for `javascript:` URLs, which are percent-decoded before they run. */
// eslint-disable-next-line no-control-regex
const SPECIAL_IN_STRING = /["'`\\<>&%\0-\x1f\u2028\u2029]|\p{Cs}/gu;
const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };
/** What could end a comment, or the script around it. The rest stays readable, since tools read URLs in comments. */
const SPECIAL_IN_LINE_COMMENT = /[<%\n\r\u2028\u2029]/g;
const SPECIAL_IN_BLOCK_COMMENT = /[<%]|(?<=^|\*)\/|\*$/g;
const BACKSLASH_ESCAPE = /\\(?:["'\\/bfnrt]|u[\dA-Fa-f]{4})/g;
const NOT_AN_ESCAPE = /%(?![\da-f]{2})|[^%]+/gi;
/** A string, or `url(…)` without quotes. Both may hold what would otherwise end a value. */
const CSS_STRING_OR_URL = /"[^"\\\n\r\f]*"|'[^'\\\n\r\f]*'|(?<![\w\-\u0080-\uffff#@])url\([^"'()\\\s]*\)/gi;
const ENDS_CSS_VALUE = /[;{}"'\\@]|\/\*|\*\/|url\((?!\s*x)|expression\s*\(/i;

export function escapeForScript(text: string, state: string): string {
  switch (scriptContextOf(state)) {
    case 'code':
      return `"${inScriptString(text)}"`;
    case 'string':
      return isInTemplateLiteral(state) ? replaced(inScriptString(text), /[${]/g, unicodeEscape) : inScriptString(text);
    case 'comment':
      return replaced(text, state.endsWith('l') ? SPECIAL_IN_LINE_COMMENT : SPECIAL_IN_BLOCK_COMMENT, unicodeEscape);
    case 'regex':
      // Two slashes with nothing between them would start a comment.
      return replaced(text, /\W/g, unicodeEscape) || (state.endsWith('r') ? '(?:)' : '');
  }
}

function inScriptString(text: string): string {
  return replaced(text, SPECIAL_IN_STRING, (special) => SHORT_ESCAPES[special] ?? unicodeEscape(special));
}

/** The text that `$esc.javascript`, `$esc.java` or a template's own `replace` has escaped for a string. */
export function withoutBackslashEscapes(text: string): string {
  return text.replace(BACKSLASH_ESCAPE, (escape) => (escape === "\\'" ? "'" : (JSON.parse(`"${escape}"`) as string)));
}

/** Whether a value is a list, a map or a number, whose JSON differs from the text that it prints. */
export function hasJsonForm(value: object): boolean {
  return value instanceof WrittenNumber || isCollection(value) || (!(value instanceof MapView) && !!mapOf(value));
}

/** Escapes that are already there stay, so that a URL or an encoded value is not encoded twice. */
export function escapeForQuery(text: string): string {
  const encode = (part: string): string =>
    encodeURIComponent(part.replace(/\p{Cs}/gu, '\uFFFD')).replaceAll("'", '%27');
  return replaced(text, NOT_AN_ESCAPE, encode);
}

/** Undefined where the text would not stay one value. */
export function escapeForStyle(text: string, state: StyleState): string | undefined {
  if (state === 'value') return isOneCssValue(text) ? text.replaceAll('&', '\\26 ') : undefined;
  const special = state === 'url' ? /["'()\\<>&\s\p{Cc}]/gu : state === 'comment' ? /[*/<&]/g : /["'\\<>&\p{Cc}]/gu;
  return replaced(text, special, (character) => `\\${character.charCodeAt(0).toString(16)} `);
}

function isOneCssValue(text: string): boolean {
  const outsideStrings = text.replace(CSS_STRING_OR_URL, 'x');
  if (text.includes('<') || ENDS_CSS_VALUE.test(outsideStrings)) return false;
  const open: string[] = [];
  for (const [bracket] of outsideStrings.matchAll(/[()[\]]/g)) {
    if (bracket === '(' || bracket === '[') open.push(bracket === '(' ? ')' : ']');
    else if (open.pop() !== bracket) return false;
  }
  return open.length === 0;
}

/** For HTML, in an attribute without quotes. */
export function escapeForUnquoted(html: string): string {
  return replaced(html, /[ \t\n\r\f=`"'<>]/g, (special) => `&#${special.charCodeAt(0)};`);
}

/** CDATA has no escapes, so the section is ended and started again wherever `]]>` could form. */
export function escapeForCdata(text: string): string {
  // An XML parser would turn a carriage return into a line feed.
  return text.replace(/(?<=^\]?|\]\])(?=>)|(?<=\])$/g, ']]><![CDATA[').replaceAll('\r', ']]>&#13;<![CDATA[');
}

function replaced(text: string, pattern: RegExp, replacement: (found: string) => string): string {
  return inSlices(text, (slice) => slice.replace(pattern, replacement));
}

function unicodeEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}
