import { checkOutputLength, checkStringLength, spend, spendOnText } from './budget.js';
import { escapeHtml, Markup } from './markup.js';

/** Where rendered text goes. */
export interface Output {
  /** Writes text that has nothing to escape. */
  plain(text: string): void;
  /** Writes data, which is escaped if escaping is on. */
  data(text: string): void;
  markup(markup: Markup): void;
}

const CHUNK_LENGTH = 1 << 16;
const STEPS_PER_PIECE = 2;
/** Joining strings is free until the result is read, so only very long ones count towards the limit in advance. */
const FREELY_JOINED_LENGTH = 1 << 22;

/** The result of a render. */
export class PageOutput implements Output {
  readonly #escape: boolean;
  #done = '';
  #pending = '';

  constructor(escape: boolean) {
    this.#escape = escape;
  }

  plain(text: string): void {
    if ((this.#pending += text).length > CHUNK_LENGTH) this.#flush();
  }

  data(text: string): void {
    this.plain(this.#escape ? escapeHtml(text) : text);
  }

  markup({ html, text }: Markup): void {
    this.plain(this.#escape ? html : text);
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

/** Builds a string value. With escaping on, the result remembers which parts were markup. */
export class StringOutput implements Output {
  readonly #escape: boolean;
  #text = '';
  /** Undefined until the first markup. */
  #html: string | undefined;

  constructor(escape: boolean) {
    this.#escape = escape;
  }

  plain(text: string): void {
    this.#append(text);
    if (this.#html !== undefined) this.#html += text;
  }

  data(text: string): void {
    this.#append(text);
    if (this.#html !== undefined) this.#html += escaped(text);
  }

  markup({ html, text }: Markup): void {
    if (this.#escape) this.#html = (this.#html ?? escaped(this.#text)) + html;
    this.#append(text);
  }

  result(): string | Markup {
    if (this.#text.length > FREELY_JOINED_LENGTH) spendOnText(this.#text.length * 2);
    if (this.#html === undefined) return this.#text;
    checkStringLength(this.#html.length);
    return new Markup(this.#html, this.#text);
  }

  #append(text: string): void {
    spend(this.#html === undefined ? STEPS_PER_PIECE : 2 * STEPS_PER_PIECE);
    checkStringLength(this.#text.length + text.length);
    this.#text += text;
  }
}

function escaped(text: string): string {
  spendOnText(text.length);
  return escapeHtml(text);
}
