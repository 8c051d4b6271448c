import { escapeHtml, format, type FormatArgument, Markup } from '../../vtl/host.js';
import { concat, htmlOf, type StringValue, stringValueOf } from '../strings.js';
import { isDouble, numericValue } from '../values.js';
import { messageParts } from './message-format.js';

/** `String.format`, where the pattern and each argument stay markup or text, as they were. */
export function fillFormat(pattern: StringValue, args: readonly unknown[]): StringValue {
  const fill = (written: string, show: (content: StringValue) => string): string =>
    format(
      written,
      args.map((value) => formatArgument(value, show)),
    );
  const text = fill(String(pattern), String);
  if (![pattern, ...args].some((each) => each instanceof Markup)) return text;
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
  return new Markup(htmlOf(fill(pattern.html, (part) => new Markup(part))), String(asText));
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
