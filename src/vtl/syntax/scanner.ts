import type { Hint } from '../../base/diagnostics/fix.js';
import type { SourceText } from '../../base/diagnostics/source-text.js';
import { ParseError } from '../errors.js';
import type { Settings } from '../settings/settings.js';
import type { Expression, Span, Statement } from './ast.js';
import { SpaceGobbler } from './gobbling.js';
import type { Indentation } from './indentation.js';
import type { Tokens } from './tokens.js';

/** Where a syntax error is, as offsets in the source. */
export interface ParseFailure {
  readonly offset: number;
  /** How far the parser had read. For a block that is never closed, that is far past its start. */
  readonly readUpTo: number;
}

export interface ClosedBlock {
  readonly opener: Span & { readonly source: string };
  readonly end: Span;
}

/** What the scanners of one template share: its own, and one for each interpolated string. */
export interface ParseState {
  readonly source: SourceText;
  readonly settings: Settings;
  readonly tokens: Tokens;
  /** Only in the `structured` mode of space gobbling. */
  readonly indentation: Indentation | undefined;
  /** A backslash escapes `#name` only if that macro is known by then. */
  readonly isMacro: (name: string) => boolean;
  /** For hints. Undefined where there is no such macro outside this template. */
  readonly usesBody: (name: string) => boolean | undefined;
  /** For hints, in the order of their ends. */
  readonly closedBlocks: ClosedBlock[];
  /** The text is one call in another kind of file, where directives do not run. */
  readonly isLoneCall: boolean;
  readonly hintFor: ((failure: ParseFailure) => string | undefined) | undefined;
  readonly definedMacros: Set<string>;
  /** Velocity parses strings last, so they also know the macros that are defined further on. */
  readonly allMacros: () => ReadonlySet<string>;
  /** Strings hold templates, and templates hold strings. Passing the function avoids a circular import. */
  readonly parseTemplate: (scanner: Scanner) => Statement[];
  /** For the same reason: references hold expressions. */
  readonly parseExpression: (scanner: Scanner, place: ExpressionPlace) => Expression;
  depth: number;
}

const SPACE = /[ \t\r\n]*/y;

/** A position in VTL text, and the means to read tokens there. What a token is depends on the rule that asks. */
export class Scanner {
  readonly state: ParseState;
  readonly text: string;
  /** Turns a position in `text` into an offset in the source, which differ in strings and parts of files. */
  readonly offsetOf: (position: number) => number;
  /** True for the content of a double-quoted string. */
  readonly isString: boolean;
  readonly gobbler: SpaceGobbler = new SpaceGobbler(this);
  position = 0;

  constructor(state: ParseState, text: string, offsetOf: (position: number) => number, isString = false) {
    this.isString = isString;
    this.state = state;
    this.text = text;
    this.offsetOf = offsetOf;
  }

  get atEnd(): boolean {
    return this.position >= this.text.length;
  }

  /** Empty at the end. */
  peek(ahead = 0): string {
    return this.text.charAt(this.position + ahead);
  }

  /** Patterns must be sticky. */
  sees(token: string | RegExp): boolean {
    if (typeof token === 'string') return this.text.startsWith(token, this.position);
    token.lastIndex = this.position;
    return token.test(this.text);
  }

  /** Moves past the token and returns its text, if it comes next. */
  take(token: string | RegExp): string | undefined {
    if (!this.sees(token)) return undefined;
    const start = this.position;
    this.position = typeof token === 'string' ? start + token.length : token.lastIndex;
    return this.since(start);
  }

  skipSpace(): void {
    this.take(SPACE);
  }

  /** Like `take`, after any white space. */
  takeNext(token: string | RegExp): string | undefined {
    this.skipSpace();
    return this.take(token);
  }

  since(start: number): string {
    return this.text.slice(start, this.position);
  }

  span(start: number, end = this.position): Span {
    return { start: this.offsetOf(start), end: this.offsetOf(end) };
  }

  /** Goes one level deeper. The caller comes back up with `leave`. */
  enter(): void {
    const { maxNesting } = this.state.settings;
    if (++this.state.depth <= maxNesting) return;
    this.fail(`The template nests more than ${maxNesting} levels deep.`, {
      hint: 'Simplify it, or raise the property limits.nesting.',
    });
  }

  leave(levels = 1): void {
    this.state.depth -= levels;
  }

  fail(message: string, { at, hint }: { at?: Span; hint?: Hint } = {}): never {
    const { start, end } = at ?? this.span(this.position);
    const first = this.state.hintFor?.({ offset: start, readUpTo: this.offsetOf(this.position) });
    const hints = first === undefined || hint === undefined ? (first ?? hint) : `${first}\n${hint}`;
    throw new ParseError(message, { at: this.state.source.at(start, end - start), hint: hints });
  }
}

/** Where an expression stands. Velocity takes no parentheses inside a reference. */
export interface ExpressionPlace {
  readonly words: Words;
  readonly isInReference: boolean;
}

/** Among a method's arguments, Velocity lets a bare word stand for null. */
export type Words = 'words allowed' | 'no words';
