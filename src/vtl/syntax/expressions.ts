import type { Expression, Operator } from './ast.js';
import { parseOperand } from './operands.js';
import type { ExpressionPlace, Scanner } from './scanner.js';
import { expect, unexpected } from './syntax-errors.js';

const OPERATOR = /\|\||&&|[=!<>]=|[<>%]|[-+*/](?!=)|(?:or|and|eq|ne|lt|le|gt|ge)(?!\w)/y;
const NOT = /!|not(?!\w)/y;
/** Before a digit, the sign is part of the number. */
const MINUS = /-(?!\.?\d)/y;

const SYMBOLS: Readonly<Record<string, Operator>> = {
  or: '||',
  and: '&&',
  eq: '==',
  ne: '!=',
  lt: '<',
  le: '<=',
  gt: '>',
  ge: '>=',
};

/** From the loosest to the tightest. All group from the left. */
const LEVELS: readonly (readonly Operator[])[] = [
  ['||'],
  ['&&'],
  ['==', '!='],
  ['<', '<=', '>', '>='],
  ['+', '-'],
  ['*', '/', '%'],
];

const IN_DIRECTIVE: ExpressionPlace = { words: 'no words', isInReference: false };

/** expression = unary (operator unary)* */
export function parseExpression(scanner: Scanner, place = IN_DIRECTIVE, lowestLevel = 0): Expression {
  scanner.skipSpace();
  const start = scanner.position;
  let left = parseUnary(scanner, place);
  for (let count = 0; ; count++) {
    const before = scanner.position;
    const token = scanner.takeNext(OPERATOR) ?? '';
    const operator = SYMBOLS[token] ?? (token as Operator);
    const level = LEVELS.findIndex((operators) => operators.includes(operator));
    if (level < lowestLevel) {
      scanner.position = before;
      scanner.leave(count);
      return left;
    }
    // Each operator makes the tree one level deeper.
    scanner.enter();
    const right = parseExpression(scanner, place, level + 1);
    left = { type: 'binary', operator, left, right, ...scanner.span(start) };
  }
}

/** unary = ("!" | "not") unary | "-"? primary */
function parseUnary(scanner: Scanner, place: ExpressionPlace): Expression {
  scanner.skipSpace();
  const start = scanner.position;
  if (scanner.state.settings.negation && scanner.take(MINUS) !== undefined)
    return { type: 'negation', operand: parsePrimary(scanner, place), ...scanner.span(start) };
  if (scanner.take(NOT) === undefined) return parsePrimary(scanner, place);
  scanner.enter();
  const operand = parseUnary(scanner, place);
  scanner.leave();
  return { type: 'not', operand, ...scanner.span(start) };
}

/** primary = "(" expression ")" | operand */
function parsePrimary(scanner: Scanner, { words, isInReference }: ExpressionPlace): Expression {
  const operand = parseOperand(scanner, words);
  if (operand !== undefined) return operand;
  if (!scanner.sees('(')) unexpected(scanner, 'a value');
  if (isInReference) {
    const hint = 'Parentheses cannot group inside a reference. Work the value out first, with #set.';
    unexpected(scanner, 'a value', hint);
  }
  scanner.position++;
  scanner.enter();
  const inner = parseExpression(scanner);
  scanner.leave();
  expect(scanner, ')', 'an operator or ")"');
  return inner;
}
