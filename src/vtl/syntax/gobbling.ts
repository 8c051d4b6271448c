// Space gobbling: the white space round a directive that is not printed. The property parser.space_gobbling has four modes.
//
// none        All of it is printed.
// bc          A directive takes the rest of its line, if that is blank. This is what 1.7 does.
// lines       Only a directive that starts its line does so, and it also takes its indentation.
// structured  The same, and the text in a block loses the block's extra indentation. See indentation.ts.
import type { Settings } from '../settings/settings.js';
import type { Tokens } from './tokens.js';

/** The part of the scanner that the gobbler drives. */
interface Scanner {
  readonly text: string;
  readonly position: number;
  readonly state: { readonly settings: Settings; readonly tokens: Tokens };
  sees(token: RegExp): boolean;
  take(token: RegExp): string | undefined;
}

/** Where a tag stands on its line. */
export interface LinePosition {
  /** Reliable only in the modes `lines` and `structured`. */
  readonly startsLine: boolean;
  /** The blanks before it that were left out of the text. */
  readonly indent: string;
}

const BLANK_REST_OF_LINE = /[ \t]*(?:\r\n?|\n)/y;

/** Follows the line starts of one scanner's text, and skips the white space that the mode drops. */
export class SpaceGobbler {
  readonly #scanner: Scanner;
  /** The last position that counts as the start of a line. */
  #lineStart = 0;
  #indent = '';

  constructor(scanner: Scanner) {
    this.#scanner = scanner;
  }

  get #byLines(): boolean {
    const mode = this.#scanner.state.settings.spaceGobbling;
    return mode === 'lines' || mode === 'structured';
  }

  /** For a tag at this position. */
  positionAt(position: number): LinePosition {
    const startsLine = position === this.#lineStart;
    return { startsLine, indent: startsLine ? this.#indent : '' };
  }

  /** Called at the start of a text. Blanks before `#set` vanish, but only if they are the whole of the text. */
  skipBlanksBeforeSet(): boolean {
    const { settings, tokens } = this.#scanner.state;
    return settings.spaceGobbling === 'bc' && this.#scanner.take(tokens.blanksBeforeSet) !== undefined;
  }

  /** Called after the plain text from `start` has been read. Returns where it ends, without the next tag's indentation. */
  endOfText(start: number): number {
    const { text, position, state } = this.#scanner;
    if (!this.#byLines) return position;
    let end = position;
    while (end > start && (text[end - 1] === ' ' || text[end - 1] === '\t')) end--;
    const isLineStart = end === start ? start === this.#lineStart : text[end - 1] === '\n' || text[end - 1] === '\r';
    if (!isLineStart || !this.#scanner.sees(state.tokens.tag)) return position;
    this.startLine(text.slice(end, position));
    return end;
  }

  /** Makes the scanner's position the start of a line. */
  startLine(indent = ''): void {
    this.#lineStart = this.#scanner.position;
    this.#indent = indent;
  }

  /** After the part of a directive that opens a block. Returns whether the block starts on a new line. */
  openBlock(): boolean {
    return this.#scanner.state.settings.spaceGobbling !== 'none' && this.#skipRestOfLine();
  }

  /** Gobbles the space after `#if`, `#elseif` and `#else`. Where one starts its line, Velocity takes its block to start one too. */
  openBranch({ startsLine }: LinePosition): boolean {
    const isOnNewLine = this.openBlock();
    if (startsLine) this.startLine();
    return isOnNewLine;
  }

  /** After the last character of a directive. `isBareWord` says that it has neither arguments nor a block. */
  endDirective(startsLine: boolean, isBareWord: boolean): void {
    const gobbles = this.#byLines ? startsLine : this.#scanner.state.settings.spaceGobbling === 'bc' && !isBareWord;
    if (gobbles) this.#skipRestOfLine();
  }

  #skipRestOfLine(): boolean {
    if (this.#scanner.take(BLANK_REST_OF_LINE) === undefined) return false;
    this.startLine();
    return true;
  }
}
