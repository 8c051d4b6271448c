import { inSlices } from '../tools/in-slices.js';
import { flatParts, type Markup, PageOutput, type ResultOutput } from '../vtl/host.js';

/** A format whose strings are in double quotes. */
export interface QuotedFormat {
  /** Matches each quote, and each escape that hides one. */
  readonly tokens: RegExp;
  readonly escape: (text: string) => string;
}

export const JSON_FORMAT: QuotedFormat = { tokens: /\\[^]|"/g, escape: (text) => JSON.stringify(text).slice(1, -1) };
export const CSV_FORMAT: QuotedFormat = { tokens: /"/g, escape: (text) => text.replaceAll('"', '""') };

/** Escapes the data and the rendered content that a template prints between quotes. Elsewhere they stay as they are. */
export class QuotedOutput implements ResultOutput {
  readonly #page = new PageOutput(false);
  readonly #format: QuotedFormat;
  #isInQuotes = false;

  constructor(format: QuotedFormat) {
    this.#format = format;
  }

  plain(text: string): void {
    this.#page.plain(text);
  }

  data(text: string): void {
    this.#page.plain(this.#isInQuotes ? inSlices(text, this.#format.escape) : text);
  }

  markup(markup: Markup): void {
    for (const part of flatParts(markup)) {
      if (typeof part === 'string' || part.origin === 'content') this.data(String(part));
      else this.#page.plain(part.text);
      if (typeof part === 'string' || part.origin !== 'template') continue;
      for (const [token] of part.text.matchAll(this.#format.tokens))
        if (token === '"') this.#isInQuotes = !this.#isInQuotes;
    }
  }

  result(): string {
    return this.#page.result();
  }
}
