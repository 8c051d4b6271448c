import { escapeHtml } from '../../base/html/escape.js';
import { checkOutputLength, checkStringLength, spend, spendOnText } from './budget.js';
import { Interpolated, Literal, type Markup } from './markup.js';

/** Where rendered text goes. */
export interface Output {
  /** Writes text that has nothing to escape. */
  plain(text: string): void;
  /** Writes data, which is escaped if escaping is on. */
  data(text: string): void;
  markup(markup: Markup): void;
  /** Lets an output write an object in its own way. False leaves it to the engine. */
  object?(value: object): boolean;
}

/** The output of a whole render. */
export interface ResultOutput extends Output {
  result(): string;
}

const NOTHING = new Literal('');
const CHUNK_LENGTH = 1 << 16;
const STEPS_PER_PIECE = 2;
/** Joining strings is free until the result is read, so only very long ones count towards the limit in advance. */
const FREELY_JOINED_LENGTH = 1 << 22;

/** Collects the text of a render, within the limit on its length. */
export class TextBuffer {
  #done = '';
  #pending = '';

  protected append(text: string): void {
    if ((this.#pending += text).length > CHUNK_LENGTH) this.#flush();
  }

  result(): string {
    checkOutputLength(this.#done.length + this.#pending.length);
    return this.#done + this.#pending;
  }

  #flush(): void {
    const done = this.result();
    // Reading a character makes the JavaScript engine flatten the many small pieces, which frees most of their memory.
    this.#pending.charCodeAt(0);
    this.#done = done;
    this.#pending = '';
  }
}

/** The result of a render. */
export class PageOutput extends TextBuffer implements ResultOutput {
  readonly #escape: boolean;

  constructor(escape: boolean) {
    super();
    this.#escape = escape;
  }

  plain(text: string): void {
    this.append(text);
  }

  data(text: string): void {
    this.append(this.#escape ? escapeHtml(text) : text);
  }

  markup({ html, text }: Markup): void {
    this.append(this.#escape ? html : text);
  }
}

/** Builds a string value. With escaping on, the result remembers which parts were markup. */
export class StringOutput implements Output {
  readonly #escape: boolean;
  #text = '';
  /** Undefined until the first part that is not data. */
  #markup: { html: string; readonly parts: (string | Markup)[] } | undefined;
  #hasData = false;

  constructor(escape: boolean) {
    this.#escape = escape;
  }

  plain(text: string): void {
    if (this.#escape) this.markup(new Literal(text));
    else this.#append(text);
  }

  data(text: string): void {
    this.#append(text);
    this.#hasData = true;
    if (this.#markup === undefined) return;
    this.#markup.html += escaped(text);
    this.#markup.parts.push(text);
  }

  markup(markup: Markup): void {
    if (this.#escape) {
      this.#markup ??= { html: escaped(this.#text), parts: this.#hasData ? [this.#text] : [] };
      this.#markup.html += markup.html;
      if (markup.html !== '') this.#markup.parts.push(markup);
    }
    this.#append(markup.text);
  }

  result(): string | Markup {
    if (this.#text.length > FREELY_JOINED_LENGTH) spendOnText(this.#text.length * 2);
    if (this.#markup === undefined) return this.#escape && !this.#hasData ? NOTHING : this.#text;
    checkStringLength(this.#markup.html.length);
    return new Interpolated(this.#markup.html, this.#text, this.#markup.parts);
  }

  #append(text: string): void {
    spend(this.#markup === undefined ? STEPS_PER_PIECE : 2 * STEPS_PER_PIECE);
    checkStringLength(this.#text.length + text.length);
    this.#text += text;
  }
}

function escaped(text: string): string {
  spendOnText(text.length);
  return escapeHtml(text);
}

/** The parts of a string in order, with no interpolated string left among them. */
export function flatParts(markup: Markup): (string | Markup)[] {
  const parts: (string | Markup)[] = [];
  // A loop that appends to a string nests it thousands deep, which is too deep for recursion.
  const pending: (string | Markup)[] = [markup];
  for (let part = pending.pop(); part !== undefined; part = pending.pop()) {
    spend(1);
    if (!(part instanceof Interpolated)) parts.push(part);
    else for (let index = part.parts.length - 1; index >= 0; index--) pending.push(part.parts[index]!);
  }
  return parts;
}
