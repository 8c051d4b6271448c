import { escapeHtml } from '../../base/html/escape.js';
import { Markup } from './markup.js';

/** A Java `char`, as `charAt` gives. It prints as itself but is no string. */
export class Character {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  toString(): string {
    return this.text;
  }
}

/** A host's value that was read from text, such as a date. A method that takes a String gets that text. */
export abstract class ReadFromText {
  abstract toString(): string;
}

/** The value as a JavaScript string, if it is a string of either kind. */
export function asString(value: unknown): string | undefined {
  return typeof value === 'string' ? value : value instanceof Markup ? value.text : undefined;
}

/** The string that prints as `html` with escaping on. Most have nothing to escape, and need no wrapper. */
export function markupOrText(html: string, text: string): string | Markup {
  return escapeHtml(text) === html ? text : new Markup(html, text);
}
