import { escapeHtml } from '../../../base/html/escape.js';
import {
  checkStringLength,
  declareMembers,
  EngineTool,
  Literal,
  Markup,
  spendOnText,
  toText,
} from '../../../vtl/host.js';
import { inSlices } from '../in-slices.js';
import { embeddable, printedFormOf } from '../strings.js';
import * as escapes from './escapes.js';
import { toJson } from './json.js';
import { EscapedHtml, Json } from './results.js';

/**
 * `$esc`. Where VelocityTools' result would be unsafe in a page, the Markup has two forms: that result as its text,
 * which plain Velocity prints, and a safe one of the same meaning as its HTML.
 */
export class EscapeTool extends EngineTool {
  html(value: unknown): Markup | null {
    return asHtml(value, escapeHtml, escapes.classicHtml);
  }

  xml(value: unknown): Markup | null {
    return asHtml(value, escapes.xmlText, escapes.classicXml);
  }

  javascript(value: unknown): Markup | null {
    return asMarkup(value, escapes.inertJavaScript, escapes.classicJavaScript);
  }

  json(value: unknown): Markup {
    return new Json(inSlices(toJson(value), escapes.inertJson));
  }

  raw(value: unknown): Markup | null {
    return unlessNull(value, toText, (text) => new Markup(text, text, 'raw'));
  }

  url(value: unknown): Markup | null {
    return asText(value, escapes.formEncode);
  }

  unurl(value: unknown): string | null {
    return unlessNull(value, toText, escapes.formDecode);
  }

  java(value: unknown): Markup | null {
    return asText(value, escapes.javaString);
  }

  sql(value: unknown): Markup | null {
    return asText(value, (text) => text.replaceAll("'", "''"));
  }

  velocity(value: unknown): Markup | null {
    return asText(value, (text) => text.replace(/[$#]/g, (sign) => `\${esc.${sign === '$' ? 'd' : 'h'}}`));
  }

  propertyKey(value: unknown): Markup | null {
    return asText(value, (text) => escapes.propertiesText(text).replaceAll(' ', '\\ '));
  }

  propertyValue(value: unknown): Markup | null {
    return unlessNull(value, toText, (text) =>
      escapedText(inSlices(text, escapes.propertiesText).replace(/^ /, '\\ ')),
    );
  }

  unicode(code: unknown): string | null {
    return unlessNull(code, toText, (text) => {
      const point = Number(`0x${text.replace(/^\\u/, '')}`);
      if (point <= 0x10ffff) return String.fromCodePoint(point);
      throw new Error(`"${text}" is not the hexadecimal code of a character, such as 20AC`);
    });
  }
}

/** The characters that are awkward to type in VTL, each with two names. They count as typed by the template's author. */
const CHARACTERS = [
  ['$', 'D', 'Dollar'],
  ['#', 'H', 'Hash'],
  ['\\', 'B', 'Backslash'],
  ['"', 'Q', 'Quote'],
  ["'", 'S', 'SingleQuote'],
  ['\n', 'N', 'Newline'],
  ['!', 'E', 'Exclamation'],
] as const;

declareMembers(EscapeTool, {
  ...Object.fromEntries(
    CHARACTERS.flatMap(([character, ...names]) =>
      names.map((name) => [
        `${name[0]!.toLowerCase()}${name.slice(1)}: SafeText`,
        `The character ${JSON.stringify(character)}.`,
      ]),
    ),
  ),
  'html(Object value): Escaped?': 'The value escaped for HTML, once.',
  'xml(Object value): Escaped?': 'The value escaped for XML, without the characters that XML forbids.',
  'javascript(Object value): Script?': 'The inside of a JavaScript string.',
  'json(Object value): Json': 'The value as JSON that is safe in a script.',
  'raw(Object value): Markup?': 'The value as HTML, not escaped.',
  'url(Object value): SafeText?': 'The value encoded for a query string.',
  'unurl(Object value): String?': 'The value decoded from a query string.',
  'java(Object value): Escaped?': 'The inside of a Java string.',
  'sql(Object value): Escaped?': 'The inside of an SQL string.',
  'velocity(Object value): Escaped?': 'The value as VTL that prints it.',
  'propertyKey(Object value): Escaped?': 'A key for a properties file.',
  'propertyValue(Object value): Escaped?': 'A value for a properties file.',
  'unicode(String code): String?': 'The character with a hexadecimal code.',
});

for (const [character, ...names] of CHARACTERS) {
  const literal = new Literal(character);
  for (const name of names) Object.defineProperty(EscapeTool.prototype, `get${name}`, { value: () => literal });
}

type Escape = (text: string) => string;

function asMarkup(value: unknown, safe: Escape, classic: Escape): Markup | null {
  return unlessNull(value, embeddable, (text) => new Markup(inSlices(text, safe), inSlices(text, classic), 'escaped'));
}

function asHtml(value: unknown, safe: Escape, classic: Escape): Markup | null {
  if (value == null) return null;
  const original = printedFormOf(value);
  const { html, text } = asMarkup(original, safe, classic)!;
  return new EscapedHtml(html, text, original);
}

function asText(value: unknown, escape: Escape): Markup | null {
  return unlessNull(value, toText, (text) => escapedText(inSlices(text, escape)));
}

/** Text in another language. In a page it is escaped as HTML, and not for its context again. */
function escapedText(text: string): Markup {
  return new Markup(inSlices(text, escapeHtml), text, 'escaped');
}

function unlessNull<Result>(
  value: unknown,
  read: (value: unknown) => string,
  write: (text: string) => Result,
): Result | null {
  if (value == null) return null;
  const text = read(value);
  checkStringLength(text.length);
  spendOnText(text.length);
  return write(text);
}
