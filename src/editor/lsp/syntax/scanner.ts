import type { Span } from '../../../base/spans.js';
import type { Settings } from '../../../vtl/host.js';
import type { ArgumentList, Member, Syntax, Tag, Token, Variable } from './tokens.js';

/** A reference or a directive in running text, or the opening of a comment that is never closed. */
export interface Construct extends Span {
  readonly tag?: Tag;
}

const SIGN = /[$#\\]/g;
const ESCAPE = /(?:\\\\)*(?:\\[$#]?)?/y;
const LINE_COMMENT = /##.*/y;
const ENCLOSED = [
  ['#*', '*#'],
  ['#[[', ']]#'],
] as const;
const REFERENCE_OPENING = /\$!?\{?/y;
const TAG_OPENING = /#\{?@?/y;
const WORD = /[A-Za-z_]\w*/y;
const HYPHENATED_WORD = /[A-Za-z_][\w-]*/y;
const LABEL = /[A-Za-z_][\w-]*(?=\s*=(?!=))/y;
const NUMBER = /-?\d[\w.]*/y;
/** No argument starts like this, so a bracket was left open and the text goes on. */
const NOT_AN_ARGUMENT = /[#)\]}]|<[A-Za-z/!]/y;
const AFTER_STRING = /\s*[),\]}:+]|\s+["'$]/y;
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };
const MAX_DEPTH = 100;

/** Finds the names and the brackets in VTL, and never fails. Whether they are valid is for the engine's parser to say. */
export class Scanner implements Syntax {
  readonly tokens: Token[] = [];
  readonly lists: ArgumentList[] = [];
  position = 0;
  readonly #text: string;
  readonly #identifier: RegExp;
  #limit: number;
  #within: ArgumentList | undefined;
  #depth = 0;

  constructor(text: string, { hyphensInNames }: Pick<Settings, 'hyphensInNames'>) {
    this.#text = text;
    this.#limit = text.length;
    this.#identifier = hyphensInNames ? HYPHENATED_WORD : WORD;
  }

  /** template = (text | comment | reference | tag)* */
  scanTemplate({ start, end }: Span): this {
    const outer = this.#limit;
    [this.position, this.#limit] = [start, end];
    while (this.next());
    this.#limit = outer;
    return this;
  }

  /** Reads one construct that starts at `start`, and goes no further than `end`. */
  scanOne({ start, end }: Span): void {
    [this.position, this.#limit] = [start, end];
    this.next();
  }

  /** Moves past the next construct. Undefined at the end. */
  next(): Construct | undefined {
    for (;;) {
      SIGN.lastIndex = this.position;
      const start = SIGN.exec(this.#text)?.index ?? Infinity;
      if (start >= this.#limit) return undefined;
      this.position = start;
      if (this.#take(ESCAPE) || this.#take(LINE_COMMENT)) continue;
      const enclosed = ENCLOSED.find(([opener]) => this.#text.startsWith(opener, start));
      if (enclosed) {
        const closing = this.#text.indexOf(enclosed[1], start + enclosed[0].length);
        this.position = closing < 0 ? start + enclosed[0].length : closing + enclosed[1].length;
        if (closing >= 0) continue;
      }
      const tag = enclosed ? undefined : this.#peek() === '#' ? this.#tag() : void this.#reference();
      return { start, end: this.position, tag };
    }
  }

  /** tag = "#" "{"? "@"? name "}"? arguments? */
  #tag(): Tag {
    const sign = this.position;
    const opening = this.#take(TAG_OPENING);
    const tag: Tag = { kind: 'tag', sign, isBlockCall: opening.endsWith('@'), ...this.#name(WORD) };
    this.tokens.push(tag);
    if (opening.includes('{')) this.#take(/\}/y);
    if (!['', 'else', 'end'].includes(tag.name) && this.#sees(/\s*\(/y)) {
      this.#take(/\s*/y);
      tag.arguments = this.#arguments(tag);
    }
    return tag;
  }

  /** reference = "$" "!"? "{"? name ("." name arguments? | "[" arguments "]")* ("|" value)? "}"? */
  #reference(): void {
    const sign = this.position;
    const isFormal = this.#take(REFERENCE_OPENING).endsWith('{');
    const variable: Variable = { kind: 'variable', sign, steps: [], ...this.#name(this.#identifier) };
    this.tokens.push(variable);
    for (let isOpen = variable.name !== ''; isOpen;) {
      if (this.#peek() === '[') {
        const index = this.#arguments(variable);
        variable.steps.push(index);
        isOpen = index.isClosed;
      } else if (this.#take(/\./y)) {
        const member: Member = { kind: 'member', variable, ...this.#name(this.#identifier) };
        this.tokens.push(member);
        variable.steps.push(member);
        if (member.name !== '' && this.#peek() === '(') member.arguments = this.#arguments(member);
        isOpen = member.name !== '' && member.arguments?.isClosed !== false;
      } else break;
    }
    if (isFormal && this.#take(/\|/y)) this.#group('}');
    else if (isFormal) this.#take(/\}/y);
  }

  #arguments(callee: ArgumentList['callee']): ArgumentList {
    const start = this.position++;
    const list: ArgumentList = { kind: 'arguments', callee, start, end: start, isClosed: false, items: [], commas: [] };
    this.lists.push(list);
    const outer = this.#within;
    this.#within = list;
    list.isClosed = this.#group(CLOSERS[this.#text[start]!]!, list);
    list.end = this.position;
    this.#within = outer;
    return list;
  }

  /** Moves past values up to a closing bracket. False where that is missing. */
  #group(closer: string, list?: ArgumentList): boolean {
    let isClosed = false;
    for (this.#depth++; this.#depth < MAX_DEPTH;) {
      while (this.#take(/\s+/y) || this.#take(LINE_COMMENT));
      const start = this.position;
      isClosed = this.#peek() === closer;
      if (isClosed) this.position++;
      if (isClosed || this.#peek() === '' || this.#sees(NOT_AN_ARGUMENT)) break;
      if (this.#take(/,/y)) {
        list?.commas.push(start);
        continue;
      }
      const label = this.#sees(LABEL) ? this.#name(LABEL) : undefined;
      if (label) this.tokens.push({ kind: 'label', ...label });
      if (label) this.#take(/\s*=[ \t]*/y);
      const item = { start, end: this.position, label: label?.name };
      list?.items.push(item);
      const isWhole = this.#peek() === closer || this.#value();
      item.end = this.position;
      if (!isWhole) break;
    }
    this.#depth--;
    return isClosed;
  }

  /** False where it is left open. An operator counts as a value. */
  #value(): boolean {
    const next = this.#peek();
    if (next === '"' || next === "'") return this.#string(next);
    if (next === '$') this.#reference();
    else if (this.#sees(WORD)) this.tokens.push({ kind: 'word', ...this.#name(WORD) });
    else if (next !== '' && !this.#take(NUMBER)) this.position++;
    return !Object.hasOwn(CLOSERS, next) || this.#group(CLOSERS[next]!);
  }

  #string(quote: string): boolean {
    const text = this.#text;
    const start = this.position + 1;
    let end = text.indexOf(quote, start);
    while (end >= 0 && text[end + 1] === quote) end = text.indexOf(quote, end + 2);
    this.position = start;
    const lineEnd = start + this.#take(/.*/y).length;
    // A quote on a later line is more likely that of an HTML attribute, unless arguments go on after it.
    this.position = end + 1;
    const isClosed = end >= 0 && end < this.#limit && (end <= lineEnd || this.#sees(AFTER_STRING));
    if (!isClosed) end = lineEnd;
    this.tokens.push({ kind: 'string', name: text.slice(start, end), start, end, within: this.#within });
    if (quote === '"') this.scanTemplate({ start, end });
    this.position = end + Number(isClosed);
    return isClosed;
  }

  #name(pattern: RegExp): Pick<Token, 'name' | 'start' | 'end' | 'within'> {
    const start = this.position;
    return { name: this.#take(pattern), start, end: this.position, within: this.#within };
  }

  #peek(): string {
    return this.position < this.#limit ? this.#text.charAt(this.position) : '';
  }

  #sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.position;
    return pattern.test(this.#text) && this.position < this.#limit;
  }

  /** Moves past what the sticky pattern matches, and gives it. Empty where it does not match. */
  #take(pattern: RegExp): string {
    const start = this.position;
    if (this.#sees(pattern)) this.position = Math.min(pattern.lastIndex, this.#limit);
    return this.#text.slice(start, this.position);
  }
}
