import { escapeHtml } from '../../../base/html/escape.js';
import { format, type FormatArgument, isLiteral, Literal, Markup, PLAIN_NUMBER } from '../../../vtl/host.js';
import { concat, htmlOf, type StringValue, stringValueOf } from '../strings.js';
import { isDouble, numericValue } from '../values.js';
import { messageParts } from './message-format.js';

const FIELD_OR_TEXT = /%[^A-Za-z%]*[A-Za-z%]|[^%]+/g;

/** `String.format`, where the pattern and each argument stay markup or text, as they were. */
export function fillFormat(pattern: StringValue, given: readonly unknown[]): StringValue {
  const args = given.map((arg) => (arg instanceof Markup ? stringValueOf(arg) : arg));
  const fill = (written: string, show: (content: StringValue) => string): string =>
    format(
      written,
      args.map((value) => formatArgument(value, show)),
    );
  const text = fill(String(pattern), String);
  if (!args.some((arg) => arg instanceof Markup)) {
    if (typeof pattern === 'string') return text;
    if (isLiteral(pattern)) return withFieldsAsData(pattern.text, (start) => fill(start, String));
  }
  // The < in "%<s" is a flag, not text.
  const html = typeof pattern === 'string' ? pattern.replace(/%%|%<|[^%]+/g, escapeUnlessFlag) : pattern.html;
  return new Markup(fill(html, htmlOf), text);
}

/** `MessageFormat`, likewise. */
export function fillMessage(pattern: StringValue, args: readonly unknown[], language: string): StringValue {
  const fill = (written: string, own: (part: string) => StringValue): StringValue =>
    concat(
      messageParts(written, args, language).map((part) =>
        typeof part === 'string' ? own(part) : stringValueOf(part.value),
      ),
    );
  const asText = fill(String(pattern), String);
  if (typeof pattern === 'string') return asText;
  if (isLiteral(pattern)) return fill(pattern.text, (part) => new Literal(part));
  return new Markup(htmlOf(fill(pattern.html, (part) => new Markup(part))), String(asText));
}

/** What each field of a literal pattern gives is found by formatting the pattern up to that field's end. */
function withFieldsAsData(pattern: string, fill: (start: string) => string): StringValue {
  let done = 0;
  const parts = Array.from(pattern.matchAll(FIELD_OR_TEXT), ({ 0: token, index }) => {
    const part = fill(pattern.slice(0, index + token.length)).slice(done);
    done += part.length;
    return token.startsWith('%') && !PLAIN_NUMBER.test(part) ? part : new Literal(part);
  });
  return concat(parts);
}

function escapeUnlessFlag(token: string): string {
  return token === '%<' ? token : escapeHtml(token);
}

function formatArgument(value: unknown, show: (content: StringValue) => string): FormatArgument {
  if (value == null || typeof value === 'boolean') return value ?? null;
  const number = numericValue(value);
  if (number === undefined) return show(stringValueOf(value));
  return isDouble(value) ? Number(number) : BigInt(number);
}
