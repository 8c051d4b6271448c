import { inSlices } from '../tools/in-slices.js';
import { flatParts, type Markup, type ResultOutput, TextBuffer } from '../vtl/host.js';

/** A format whose strings are in double quotes. */
export interface QuotedFormat {
  /** Matches each quote, and each escape that hides one. */
  readonly tokens: RegExp;
  readonly escape: (text: string) => string;
}

export const JSON_FORMAT: QuotedFormat = { tokens: /\\[^]|"/g, escape: (text) => JSON.stringify(text).slice(1, -1) };
export const CSV_FORMAT: QuotedFormat = { tokens: /"/g, escape: (text) => text.replaceAll('"', '""') };

/** Escapes the data and the rendered content that a template prints between quotes. Elsewhere they stay as they are. */
export class QuotedOutput extends TextBuffer implements ResultOutput {
  readonly #format: QuotedFormat;
  #isInQuotes = false;

  constructor(format: QuotedFormat) {
    super();
    this.#format = format;
  }

  plain(text: string): void {
    this.append(text);
  }

  data(text: string): void {
    this.append(this.#isInQuotes ? inSlices(text, this.#format.escape) : text);
  }

  markup(markup: Markup): void {
    for (const part of flatParts(markup)) {
      if (typeof part === 'string' || part.origin === 'content') this.data(String(part));
      else this.append(part.text);
      if (typeof part === 'string' || part.origin !== 'template') continue;
      for (const [token] of part.text.matchAll(this.#format.tokens))
        if (token === '"') this.#isInQuotes = !this.#isInQuotes;
    }
  }
}
