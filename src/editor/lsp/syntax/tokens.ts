// What the tolerant scanner finds. Unlike the engine's AST, tokens exist for text that is half typed, and each name has a span.
import type { Span } from '../../../base/spans.js';

interface Named extends Span {
  /** Empty where only the `$`, the dot or the `#` has been typed. */
  readonly name: string;
  /** The innermost brackets that it stands in. */
  readonly within: ArgumentList | undefined;
}

export interface Variable extends Named {
  readonly kind: 'variable';
  /** The offset of its `$`. */
  readonly sign: number;
  /** The members and the indexes that follow it. */
  readonly steps: (Member | ArgumentList)[];
}

export interface Member extends Named {
  readonly kind: 'member';
  readonly variable: Variable;
  /** Set for a method. */
  arguments?: ArgumentList;
}

/** The name of a directive or of a macro, after `#` or `#@`. */
export interface Tag extends Named {
  readonly kind: 'tag';
  /** The offset of its `#`. */
  readonly sign: number;
  readonly isBlockCall: boolean;
  arguments?: ArgumentList;
}

/** `name` is what stands between the quotes. A label is the name before the `=` of a named argument. */
export interface Literal extends Named {
  readonly kind: 'string' | 'word' | 'label';
}

export type Token = Variable | Member | Tag | Literal;

/** From the opening bracket to after the closing one, or to where the text stops looking like arguments. */
export interface ArgumentList {
  readonly kind: 'arguments';
  /** A variable stands for an index in its reference. */
  readonly callee: Tag | Member | Variable;
  readonly start: number;
  end: number;
  isClosed: boolean;
  readonly items: { readonly start: number; end: number; readonly label?: string }[];
  readonly commas: number[];
}

export interface Syntax {
  /** In the order of their starts. */
  readonly tokens: readonly Token[];
  readonly lists: readonly ArgumentList[];
}

/** The innermost token that a cursor is in or beside. */
export function tokenAt({ tokens }: Syntax, offset: number): Token | undefined {
  const signOf = (token: Token): number => ('sign' in token ? token.sign : token.start);
  return (
    tokens.findLast(({ start, end }) => start <= offset && offset <= end) ??
    tokens.findLast((token) => signOf(token) <= offset && offset < token.end)
  );
}

/** The innermost brackets that a cursor is between. */
export function listAt({ lists }: Syntax, offset: number): ArgumentList | undefined {
  return lists.findLast(({ start, end, isClosed }) => start < offset && offset <= end - Number(isClosed));
}

/** Which argument a cursor is at, from 0. A method's are parted by commas, and a macro's by spaces too. */
export function argumentIndexAt({ callee, items, commas }: ArgumentList, offset: number): number {
  return callee.kind === 'tag'
    ? items.filter(({ end }) => end < offset).length
    : commas.filter((comma) => comma < offset).length;
}

/** The reference up to an offset, without `!` and braces. */
export function referenceUpTo(text: string, { start }: Variable, end: number): string {
  return `$${text.slice(start, end)}`;
}

/** The reference that a member is read from. */
export function ownerOf(text: string, { variable, start }: Member): string {
  return referenceUpTo(text, variable, start - '.'.length);
}

/** Where a step ends, with its arguments. */
export function endOf(step: Variable | Member | ArgumentList): number {
  return (step.kind === 'member' ? step.arguments?.end : undefined) ?? step.end;
}

/** Whether the token is an argument of one of these directives. */
export function isArgumentOf({ within }: Pick<Token, 'within'>, ...directives: string[]): boolean {
  return within?.callee.kind === 'tag' && directives.includes(within.callee.name);
}
