import type { Expression, NumberLiteral } from './ast.js';
import { Scanner } from './scanner.js';

const INTEGER = /-?\d+/y;
/** The dots of a range are no decimal point. */
const DECIMAL = /-?(?:(?:\d+\.(?!\.)\d*|\.\d+)(?:[eE][-+]?\d+)?|\d+[eE][-+]?\d+)/y;
const MAX_DIGITS = 10_000;
const DOUBLE_QUOTED_ESCAPE = /""|\\u(?:[\da-fA-F]{4})?/g;

/** number = "-"? digits? ("." digits?)? exponent? */
export function parseNumber(scanner: Scanner): NumberLiteral | undefined {
  const start = scanner.position;
  const decimal = scanner.take(DECIMAL);
  const text = decimal ?? scanner.take(INTEGER);
  if (text === undefined) return undefined;
  const span = scanner.span(start);
  if (text.length > MAX_DIGITS) scanner.fail(`This number has more than ${MAX_DIGITS} digits.`, { at: span });
  return { type: 'number', text, isInteger: decimal === undefined, ...span };
}

/** string = '"' (character | '""')* '"' | "'" (character | "''")* "'" */
export function parseString(scanner: Scanner): Expression {
  const start = scanner.position;
  const quote = scanner.peek();
  scanner.position = closingQuote(scanner, quote) + 1;
  const span = scanner.span(start);
  const raw = scanner.text.slice(start + 1, scanner.position - 1);
  if (quote === "'") return { type: 'string', value: raw.replaceAll("''", "'"), ...span };

  const inner = unescaped(scanner, raw, start + 1);
  const { interpolate, interpolateByGuide } = scanner.state.settings;
  if (!interpolate || !interpolateByGuide || !/[$#]/.test(raw)) return { type: 'string', value: inner.text, ...span };
  return { type: 'interpolation', body: scanner.state.parseTemplate(inner), ...span };
}

function closingQuote(scanner: Scanner, quote: string): number {
  const { text, position } = scanner;
  let end = text.indexOf(quote, position + 1);
  while (end >= 0 && text[end + 1] === quote) end = text.indexOf(quote, end + 2);
  if (end >= 0) return end;
  scanner.fail('This string is never closed.', {
    at: scanner.span(position, position + 1),
    hint: `End it with ${quote}. To put that quote inside it, write it twice; a backslash does not escape it.`,
  });
}

/** A scanner over the content of a double-quoted string, with `""` and `\uXXXX` resolved. */
function unescaped(outer: Scanner, raw: string, base: number): Scanner {
  /** For each character of the result up to the last escape, how much further on it stands in `raw`. */
  const shifts: number[] = [];
  let shift = 0;
  const text = raw.replace(DOUBLE_QUOTED_ESCAPE, (escape, index: number) => {
    if (escape === '\\u') {
      outer.fail('\\u must be followed by four hexadecimal digits.', {
        at: outer.span(base + index, base + index + 2),
        hint: 'In single quotes, a backslash is always a backslash.',
      });
    }
    while (shifts.length <= index - shift) shifts.push(shift);
    shift += escape.length - 1;
    return escape === '""' ? '"' : String.fromCharCode(parseInt(escape.slice(2), 16));
  });
  const offsetOf = (position: number): number => outer.offsetOf(base + position + (shifts[position] ?? shift));
  return new Scanner(outer.state, text, offsetOf, true);
}
