import type { Expression } from './ast.js';
import { parseExpression } from './expressions.js';
import { parseOperand } from './operands.js';
import type { Scanner } from './scanner.js';
import { expect, unexpected, unexpectedInCall } from './syntax-errors.js';

export const LINE_COMMENT = /##[^\r\n]*(?:\r\n?|\n)?/y;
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
  return args;
}

/** A macro's name, or one of its parameters. */
export interface MacroHeadItem {
  readonly item: Expression;
  readonly defaultValue: Expression | undefined;
}

/** macro head = "(" (","? (comment | word | reference ("=" operand)?))* ")". Only Velocity 2 has comments and defaults. */
export function parseMacroHead(scanner: Scanner, directive: string): MacroHeadItem[] {
  const { macroDefaults } = scanner.state.settings;
  const items: MacroHeadItem[] = [];
  if (!takeOpening(scanner)) return items;
  while (scanner.takeNext(')') === undefined) {
    const expected = scanner.take(',') === undefined ? 'an argument or ")"' : 'an argument';
    if (macroDefaults && scanner.takeNext(LINE_COMMENT) !== undefined) continue;
    const item = parseArgument(scanner) ?? unexpectedInCall(scanner, expected, directive);
    const hasDefault = macroDefaults && item.type === 'reference' && scanner.takeNext('=') !== undefined;
    const defaultValue = hasDefault ? (parseArgument(scanner) ?? unexpected(scanner, 'a default value')) : undefined;
    items.push({ item, defaultValue });
  }
  return items;
}

export function parseArgument(scanner: Scanner): Expression | undefined {
  scanner.skipSpace();
  const start = scanner.position;
  const name = scanner.take(WORD);
  return name === undefined ? parseOperand(scanner) : { type: 'word', name, ...scanner.span(start) };
}

/** Parses the rest of `#if(`, or of `#set($a =`. */
export function parseLastExpression(scanner: Scanner): Expression {
  const expression = parseExpression(scanner);
  expect(scanner, ')', 'an operator or ")"');
  return expression;
}
