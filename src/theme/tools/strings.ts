import { escapeHtml } from '../../base/html/escape.js';
import { checkStringLength, Markup, Printable, spendOnText, StringOutput, stringValue } from '../../vtl/host.js';

/** A string of the engine's: text, or markup. */
export type StringValue = string | Markup;

export const HAS_TAG = /<[a-z/!]/i;

export function isStringValue(value: unknown): value is StringValue {
  return typeof value === 'string' || value instanceof Markup;
}

/** What a value prints. A `#define` block or `$bodyContent` gives markup. */
export function printedFormOf(value: unknown): StringValue {
  return stringValue(value, value instanceof Printable ? value.escapes : true) ?? 'null';
}

/** What a value prints, as text where it can be. Reading it counts towards the render's limit. */
export function stringValueOf(value: unknown): StringValue {
  const content = printedFormOf(value);
  spendOnText(String(content).length);
  // A literal such as a separator or a suffix must not turn a tool's whole result into markup.
  const isOnlyText =
    content instanceof Markup && content.origin === 'template' && escapeHtml(content.text) === content.html;
  return isOnlyText ? content.text : content;
}

export function htmlOf(content: StringValue): string {
  return typeof content === 'string' ? escapeHtml(content) : content.html;
}

/**
 * What to encode when a value is embedded in another language. Markup with tags is embedded as HTML, so the data in it
 * stays escaped. Without tags, as in `"$a & $b"`, it is just a text.
 */
export function embeddable(value: unknown): string {
  const content = stringValueOf(value);
  return content instanceof Markup && HAS_TAG.test(content.html) ? content.html : String(content);
}

/** Text if every piece is text. Otherwise markup, in which the pieces of text are escaped. */
export function concat(parts: readonly StringValue[]): StringValue {
  const length = parts.reduce((sum, content) => sum + String(content).length, 0);
  checkStringLength(length);
  spendOnText(length);
  if (parts.every((part) => typeof part === 'string')) return parts.join('');
  const output = new StringOutput(true);
  for (const part of parts) {
    if (typeof part === 'string') output.data(part);
    else output.markup(part);
  }
  return output.result();
}

/** Applies a change that keeps HTML whole, and so leaves markup as markup. */
export function mapString(content: StringValue, change: (string: string) => string): StringValue {
  return typeof content === 'string' ? change(content) : new Markup(change(content.html), change(content.text));
}
