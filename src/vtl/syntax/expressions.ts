import type { Expression, Operator } from './ast.js';
import { parseOperand } from './operands.js';
import type { Scanner } from './scanner.js';
import { expect, unexpected } from './syntax-errors.js';

const OPERATOR = /\|\||&&|[=!<>]=|[<>%]|[-+*/](?!=)|(?:or|and|eq|ne|lt|le|gt|ge)(?!\w)/y;
const NOT = /!|not(?!\w)/y;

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

/** expression = unary (operator unary)* */
export function parseExpression(scanner: Scanner, lowestLevel = 0): Expression {
  scanner.skipSpace();
  const start = scanner.position;
  let left = parseUnary(scanner);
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
    const right = parseExpression(scanner, level + 1);
    left = { type: 'binary', operator, left, right, ...scanner.span(start) };
  }
}

/** unary = ("!" | "not") unary | "(" expression ")" | operand */
function parseUnary(scanner: Scanner): Expression {
  scanner.skipSpace();
  const start = scanner.position;
  const token = scanner.take('(') ?? scanner.take(NOT);
  if (token === undefined) return parseOperand(scanner) ?? unexpected(scanner, 'a value');

  scanner.enter();
  const operand = token === '(' ? parseExpression(scanner) : parseUnary(scanner);
  scanner.leave();
  if (token !== '(') return { type: 'not', operand, ...scanner.span(start) };
  expect(scanner, ')', 'an operator or ")"');
  return operand;
}
