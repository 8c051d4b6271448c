import { flatParts, isLiteral, type Markup, type ResultOutput, TextBuffer } from '../../vtl/host.js';
import { toJson } from '../tools/escape/json.js';
import { EscapedHtml, Json } from '../tools/escape/results.js';
import { inSlices } from '../tools/in-slices.js';
import { hasJsonForm, withoutBackslashEscapes } from './escapers.js';

/** Escapes data for a JSON file. Inside a string it is part of that string, and elsewhere it is a value. */
export class JsonOutput extends TextBuffer implements ResultOutput {
  #isInString = false;

  plain(text: string): void {
    this.append(text);
  }

  data(text: string): void {
    const escaped = inSlices(text, (slice) => JSON.stringify(slice).slice(1, -1));
    this.append(this.#isInString ? escaped : `"${escaped}"`);
  }

  markup(markup: Markup): void {
    for (const part of flatParts(markup)) {
      if (typeof part === 'string' || part.origin === 'content') this.data(String(part));
      else if (part.origin === 'template') this.#typed(part.text);
      else if (part.origin === 'raw') this.append(part.text);
      else this.#escaped(part);
    }
  }

  object(value: object): boolean {
    if (this.#isInString || !hasJsonForm(value)) return false;
    this.append(toJson(value));
    return true;
  }

  #typed(json: string): void {
    this.append(json);
    for (const [token] of json.matchAll(/\\[^]|"/g)) if (token === '"') this.#isInString = !this.#isInString;
  }

  #escaped(markup: Markup): void {
    const isValue = markup instanceof Json || (markup instanceof EscapedHtml && isLiteral(markup.original));
    if (isValue && !this.#isInString) return this.append(markup.text);
    this.data(isValue || markup instanceof EscapedHtml ? markup.text : withoutBackslashEscapes(markup.text));
  }
}
