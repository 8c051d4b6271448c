// A string that a method gives is data, which is escaped where it is printed. These are the exceptions. In each, the
// HTML is the same either way, and the difference shows only in a script, a style or a JSON or CSV string.
import { escapeHtml } from '../../base/html/escape.js';
import { HOST, kindOf } from '../members/kinds.js';
import { ownMethod } from '../members/lookup.js';
import { methodMembers } from '../members/reflection.js';
import { isLiteral, Literal, Markup } from '../values/markup.js';
import { asNumeric } from '../values/numbers.js';
import { asString } from '../values/strings.js';
import { PLAIN_NUMBER } from '../values/text.js';

const NOTHING = new Literal('');
/** A quote or a backslash after a backslash, or a doubled quote. */
const ESCAPE_SEQUENCE = /^(?:\\+["'\\]|"")$/;

export function textOrMarkup(result: string, target: unknown, name: string, args: readonly unknown[]): string | Markup {
  if (asString(target) !== undefined) {
    if (isEscapedByHand(target, name, args)) return new Markup(escapeHtml(result), result, 'escaped');
    const isFromLiterals = isLiteral(target) && args.every(isNoData) && escapeHtml(result) === result;
    return isFromLiterals ? new Literal(result) : result;
  }
  if (result === '') return givesNothing(target, name) ? NOTHING : result;
  return PLAIN_NUMBER.test(result) && formatsNumber(target, args) ? new Literal(result) : result;
}

function isNoData(value: unknown): boolean {
  return isLiteral(value) || asNumeric(value) !== undefined;
}

/** After `$title.replace('"', '""')` in a CSV template, the quotes must not be doubled again. */
function isEscapedByHand(target: unknown, name: string, [, replacement]: readonly unknown[]): boolean {
  if (!isLiteral(replacement) || !name.startsWith('replace')) return false;
  return ESCAPE_SEQUENCE.test(replacement.text) || (target instanceof Markup && wasEscapedByHand(target));
}

function wasEscapedByHand({ origin, html, text }: Markup): boolean {
  return origin === 'escaped' && html === escapeHtml(text);
}

/** Velocity makes `void` the empty string, which in a script must not become `""`. A user's method may be void too. */
function givesNothing(target: unknown, name: string): boolean {
  const members = methodMembers(target, name);
  return members.length === 0
    ? ownMethod(target, name) !== undefined
    : members.some(({ type }) => type.name === 'void');
}

/** As `$number.format("0.00", $n)` and `$page.date.format("yyyy")` do. The result is a number in a script too. */
function formatsNumber(target: unknown, [first]: readonly unknown[]): boolean {
  return (kindOf(target) === HOST || asNumeric(target) !== undefined) && typeof first !== 'string';
}
