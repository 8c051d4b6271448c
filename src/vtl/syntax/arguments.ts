import type { Expression } from './ast.js';
import { parseExpression } from './expressions.js';
import { parseOperand } from './operands.js';
import type { Scanner } from './scanner.js';
import { expect, unexpectedInCall } from './syntax-errors.js';

const OPENING = /[ \t\r\n]*\(/y;
const WORD = /(?!(?:true|false|and|or|not|eq|ne|lt|le|gt|ge)(?!\w))[A-Za-z_@]\w*/y;

/** Moves past the "(" of a directive, which may stand on a later line. */
export function takeOpening(scanner: Scanner): boolean {
  return scanner.take(OPENING) !== undefined;
}

/** arguments = "(" (","? (word | operand))* ")". Undefined if there is no parenthesis. */
export function parseArguments(scanner: Scanner, directive: string): Expression[] | undefined {
  if (!takeOpening(scanner)) return undefined;
  const args: Expression[] = [];
  while (scanner.takeNext(')') === undefined) {
    const expected = scanner.take(',') === undefined ? 'an argument or ")"' : 'an argument';
    args.push(parseArgument(scanner) ?? unexpectedInCall(scanner, expected, directive));
  }
  scanner.skipBlankRestOfLine();
  return args;
}

export function parseArgument(scanner: Scanner): Expression | undefined {
  scanner.skipSpace();
  const start = scanner.position;
  const name = scanner.take(WORD);
  return name === undefined ? parseOperand(scanner) : { type: 'word', name, ...scanner.span(start) };
}

/** The rest of `#if(`, or of `#set($a =`. */
export function parseLastExpression(scanner: Scanner): Expression {
  const expression = parseExpression(scanner);
  expect(scanner, ')', 'an operator or ")"');
  scanner.skipBlankRestOfLine();
  return expression;
}
