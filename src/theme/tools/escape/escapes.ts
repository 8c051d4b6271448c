import { escapeHtml } from '../../../base/html/escape.js';
import { inSlices } from '../in-slices.js';
import { html4EntityName } from './html4-entities.js';

const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\b': 'b', '\t': 't', '\n': 'n', '\f': 'f', '\r': 'r' };
const BEYOND_ASCII = /[^\0-\x7f]/gu;
const FORBIDDEN_IN_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** As VelocityTools writes HTML: in ASCII, with apostrophes left alone. */
export function classicHtml(text: string): string {
  return escapeHtml(text)
    .replaceAll('&#39;', "'")
    .replace(BEYOND_ASCII, (character) => {
      const code = character.codePointAt(0)!;
      return `&${html4EntityName(code) ?? `#${code}`};`;
    });
}

/** As VelocityTools writes XML. */
export function classicXml(text: string): string {
  return xmlText(text)
    .replaceAll('&#39;', '&apos;')
    .replace(BEYOND_ASCII, (character) => `&#${character.codePointAt(0)};`);
}

/** XML has no way at all to hold most control characters, or half a surrogate pair. */
export function xmlText(text: string): string {
  return escapeHtml(text.replace(FORBIDDEN_IN_XML, ''));
}

export function javaString(text: string): string {
  return text.replace(/["\\]|[^ -\x7f]/g, backslashed);
}

/** As VelocityTools writes the inside of a JavaScript string. */
export function classicJavaScript(text: string): string {
  return text.replace(/["'\\/]|[^ -\x7f]/g, backslashed);
}

/** The inside of any JavaScript string or template literal. It has nothing that HTML could take for markup. */
export function inertJavaScript(text: string): string {
  return javaString(text).replace(/\\?"|['`$<>&]/g, (special) => unicodeEscape(special.at(-1)!));
}

/** JSON that can stand in a `<script>` or a single-quoted attribute. */
export function inertJson(json: string): string {
  return json.replace(/['<>&\u2028\u2029]/g, unicodeEscape);
}

/** Spaces are left alone: a key escapes them all, and a value only one at its start. */
export function propertiesText(text: string): string {
  return text.replace(/[\\=:#!]|[^ -~]/g, (special) => backslashed(special).toLowerCase());
}

/** The form encoding of Java's `URLEncoder`, in which a space is `+`. */
export function formEncode(text: string): string {
  return new URLSearchParams([['', text]]).toString().slice(1);
}

export function formDecode(text: string): string {
  return new URLSearchParams(`=${inSlices(text, (slice) => slice.replaceAll('&', '%26'))}`).get('')!;
}

function backslashed(unit: string): string {
  const letter = SHORT_ESCAPES[unit] ?? (unit >= ' ' && unit <= '~' ? unit : undefined);
  return letter === undefined ? unicodeEscape(unit) : `\\${letter}`;
}

function unicodeEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}
