import { checkStringLength, flatParts, type Markup, type ResultOutput, TextBuffer, toText } from '../../vtl/host.js';
import { Json } from '../tools/escape/results.js';
import { inSlices } from '../tools/in-slices.js';
import { hasJsonForm } from './escapers.js';

const DELIMITERS = ',;\t|';
const TOKENS = /[",;\t|\r\n]|[^",;\t|\r\n]+/g;
/** A spreadsheet runs a cell that starts so, unless the cell is a number such as `-1,200.50` or `+5%`. */
const FORMULA = /^\s*[=+\-@]./s;
const SIGNED_NUMBER = /^\s*[-+]\p{Sc}?[.,]?\d[\d.,'’\u00a0\u202f]*(?:e[-+]?\d+)?\s?[%\p{Sc}]?$/iu;

/** A cell is held back until it ends, because data in its middle may call for quotes at its start. */
interface Cell {
  /** With the quotes that the template typed. */
  written: string;
  /** Without those quotes. */
  content: string;
  startsWithData: boolean;
  needsQuotes: boolean;
}

/** Escapes data for a CSV file, so that it stays in its cell and is no formula. */
export class CsvOutput extends TextBuffer implements ResultOutput {
  /** The first delimiter that the template types is the file's. Until then, any may be. */
  #delimiters = DELIMITERS;
  #isInQuotes = false;
  #cell = emptyCell();

  plain(text: string): void {
    for (const [token] of text.matchAll(TOKENS)) {
      if (token === '"') {
        this.#isInQuotes = !this.#isInQuotes;
        this.#cell.written += token;
      } else if (this.#isInQuotes || !this.#endsCell(token)) {
        this.#add(token);
      } else {
        if (this.#delimiters.includes(token)) this.#delimiters = token;
        this.#closeCell(token);
      }
    }
  }

  data(text: string): void {
    const cell = this.#cell;
    if (/\S/.test(text) && !/\S/.test(cell.content)) cell.startsWithData = true;
    if (!this.#isInQuotes && (text.includes('"') || this.#endsCell(text))) cell.needsQuotes = true;
    this.#add(inSlices(text, (slice) => slice.replaceAll('"', '""')));
  }

  markup(markup: Markup): void {
    for (const part of flatParts(markup)) {
      if (typeof part === 'string' || part.origin === 'content') this.data(String(part));
      else if (part.origin === 'escaped') this.data(this.#meantBy(part));
      else if (part.origin === 'raw' && this.#isInQuotes) this.#add(part.text);
      else this.plain(part.text);
    }
  }

  /** The commas with which a list prints are not the template's. */
  object(value: object): boolean {
    if (!hasJsonForm(value)) return false;
    this.data(toText(value));
    return true;
  }

  override result(): string {
    return super.result() + finished(this.#cell);
  }

  /** The template may have doubled the quotes itself, or have used `$esc.json` to put a text in quotes. */
  #meantBy(escaped: Markup): string {
    const { text } = escaped;
    if (!(escaped instanceof Json)) return text.replaceAll('""', '"');
    return text.startsWith('"') && !this.#isInQuotes ? (JSON.parse(text) as string) : text;
  }

  #endsCell(text: string): boolean {
    return [...this.#delimiters, '\r', '\n'].some((end) => text.includes(end));
  }

  #add(text: string): void {
    checkStringLength(this.#cell.written.length + text.length);
    this.#cell.written += text;
    this.#cell.content += text;
  }

  #closeCell(end: string): void {
    const text = finished(this.#cell) + end;
    this.#cell = emptyCell();
    this.append(text);
  }
}

function emptyCell(): Cell {
  return { written: '', content: '', startsWithData: false, needsQuotes: false };
}

function finished({ written, content, startsWithData, needsQuotes }: Cell): string {
  const cell = needsQuotes ? `"${content}"` : written;
  const isFormula = startsWithData && FORMULA.test(content) && !SIGNED_NUMBER.test(content);
  return isFormula ? cell.replace(/^(?:\s*")?/, "$&'") : cell;
}
