import type { Expression, MapLiteral, Reference, Step } from './ast.js';
import { parseNumber, parseString } from './literals.js';
import type { Scanner, Words } from './scanner.js';
import { asTextHint, expect, unexpected, unexpectedInCall } from './syntax-errors.js';
import { likelyCause } from './syntax-hints.js';

export const REFERENCE_START = /\$!?\{?[A-Za-z_]/y;
const ALTERNATE_BAR = /\|(?!\|)/y;
const EXPRESSION_START = /[-!$"'[{(\w\\]|\.\d/y;

/** reference = "$" "!"? (name step* | "{" name step* ("|" expression)? "}") */
export function parseReference(scanner: Scanner): Reference {
  const start = scanner.position++;
  const quiet = scanner.take('!') !== undefined;
  const formal = scanner.take('{') !== undefined;
  const { tokens, settings } = scanner.state;
  const name = scanner.take(tokens.identifier)!;
  const steps: Step[] = [];
  for (let step; (step = parseStep(scanner, start));) steps.push(step);
  const hasAlternate = formal && settings.alternateValues && scanner.take(ALTERNATE_BAR) !== undefined;
  const alternate = hasAlternate ? (parseInner(scanner, 'no words') ?? unexpected(scanner, 'a value')) : undefined;
  if (formal && (alternate ? scanner.takeNext('}') : scanner.take('}')) === undefined) {
    const cause = likelyCause(scanner, start) ?? 'Only a reference may stand in ${…}.';
    const asText = scanner.state.isLoneCall
      ? asTextHint('${…}', scanner)
      : 'For a JavaScript template literal or a shell variable, write #[[${…}]]#.';
    unexpected(scanner, `"}" to close ${scanner.since(start)}`, `${cause}\n${asText}`);
  }
  return { type: 'reference', name, steps, alternate, quiet, source: scanner.since(start), ...scanner.span(start) };
}

/** Inside parentheses, backslashes before a reference mean nothing. Code built for `#evaluate` often has them. */
export function parseInnerReference(scanner: Scanner): Reference | undefined {
  scanner.take(/\\+(?=\$)/y);
  return scanner.sees(REFERENCE_START) ? parseReference(scanner) : undefined;
}

/** step = "." name | "." name "(" (inner ("," inner)*)? ")" | "[" index "]" */
function parseStep(scanner: Scanner, referenceStart: number): Step | undefined {
  if (scanner.peek() === '[') return parseIndex(scanner, referenceStart);
  if (!scanner.sees(scanner.state.tokens.memberStart)) return undefined;
  const start = ++scanner.position;
  const name = scanner.take(scanner.state.tokens.identifier)!;
  if (seesTextParenthesis(scanner) || scanner.take('(') === undefined)
    return { type: 'property', name, ...scanner.span(start) };

  const opening = scanner.since(referenceStart);
  const args: Expression[] = [];
  if (scanner.takeNext(')') === undefined) {
    do args.push(parseInner(scanner, 'words allowed') ?? unexpectedInCall(scanner, 'an argument', opening));
    while (scanner.takeNext(',') !== undefined);
    if (scanner.take(')') === undefined) unexpectedInCall(scanner, '"," or ")"', opening);
  }
  return { type: 'method', name, args, ...scanner.span(start) };
}

/** inner = operand, or in Velocity 2 an expression. Undefined if none starts here. */
function parseInner(scanner: Scanner, words: Words): Expression | undefined {
  const { settings, parseExpression } = scanner.state;
  if (!settings.expressionArguments) return parseOperand(scanner, words);
  scanner.skipSpace();
  return scanner.sees(EXPRESSION_START) ? parseExpression(scanner, { words, isInReference: true }) : undefined;
}

/** A parenthesis that is the last thing in its template or block opens no call. */
function seesTextParenthesis(scanner: Scanner): boolean {
  return scanner.sees(scanner.state.tokens.textParenthesis) || (!scanner.isString && scanner.sees(/\($/y));
}

/** index = inner, but no list, map or decimal. The brackets of `$name[]` and `$name[^1]` are text. */
function parseIndex(scanner: Scanner, referenceStart: number): Step | undefined {
  const start = scanner.position++;
  if (scanner.sees(/[\]^]/y)) {
    scanner.position = start;
    return undefined;
  }
  const index = parseInner(scanner, 'no words');
  const opening = scanner.text.slice(referenceStart, start + 1);
  if (index === undefined) unexpectedInCall(scanner, 'an index', opening);
  if (['list', 'range', 'map'].includes(index.type) || (index.type === 'number' && !index.isInteger)) {
    scanner.fail('An index must be a whole number, a string or a reference.', {
      at: index,
      hint: asTextHint(opening, scanner),
    });
  }
  if (scanner.takeNext(']') === undefined) unexpectedInCall(scanner, '"]"', opening);
  return { type: 'index', index, ...scanner.span(start) };
}

/** operand = reference | string | number | boolean | list | range | map. Undefined if none starts here. */
export function parseOperand(scanner: Scanner, words: Words = 'no words'): Expression | undefined {
  scanner.skipSpace();
  scanner.enter();
  const operand = parseCompound(scanner, words) ?? parseNumber(scanner) ?? parseWord(scanner, words);
  scanner.leave();
  return operand;
}

function parseCompound(scanner: Scanner, words: Words): Expression | undefined {
  switch (scanner.peek()) {
    case '$':
    case '\\':
      return parseInnerReference(scanner);
    case '"':
    case "'":
      return parseString(scanner);
    case '[':
      return parseListOrRange(scanner, words);
    case '{':
      return parseMap(scanner, words);
    default:
      return undefined;
  }
}

function parseWord(scanner: Scanner, words: Words): Expression | undefined {
  const start = scanner.position;
  const truth = scanner.take(scanner.state.tokens.boolean);
  if (truth !== undefined) return { type: 'boolean', value: truth === 'true', ...scanner.span(start) };
  const name = words === 'words allowed' ? scanner.take(scanner.state.tokens.identifier) : undefined;
  return name === undefined ? undefined : { type: 'word', name, ...scanner.span(start) };
}

function requireOperand(scanner: Scanner, words: Words): Expression {
  return parseOperand(scanner, words) ?? unexpected(scanner, 'a value');
}

/** list = "[" (operand ("," operand)*)? "]"; range = "[" bound ".." bound "]" */
function parseListOrRange(scanner: Scanner, words: Words): Expression {
  const start = scanner.position++;
  if (scanner.takeNext(']') !== undefined) return { type: 'list', items: [], ...scanner.span(start) };
  const first = requireOperand(scanner, words);
  if (scanner.takeNext('..') !== undefined) {
    const from = rangeBound(scanner, first);
    const to = rangeBound(scanner, requireOperand(scanner, words));
    expect(scanner, ']');
    return { type: 'range', from, to, ...scanner.span(start) };
  }
  const items = [first];
  while (scanner.takeNext(',') !== undefined) items.push(requireOperand(scanner, words));
  expect(scanner, ']', '"," or "]"');
  return { type: 'list', items, ...scanner.span(start) };
}

/** bound = integer | reference */
function rangeBound(scanner: Scanner, bound: Expression): Expression {
  if (bound.type === 'reference' || bound.type === 'word' || (bound.type === 'number' && bound.isInteger)) return bound;
  scanner.fail('Each end of a range must be a whole number or a reference.', { at: bound });
}

/** map = "{" (operand ":" operand ("," operand ":" operand)*)? "}" */
function parseMap(scanner: Scanner, words: Words): MapLiteral {
  const start = scanner.position++;
  const entries: [Expression, Expression][] = [];
  if (scanner.takeNext('}') === undefined) {
    do {
      const key = requireOperand(scanner, words);
      expect(scanner, ':');
      entries.push([key, requireOperand(scanner, words)]);
    } while (scanner.takeNext(',') !== undefined);
    expect(scanner, '}', '"," or "}"');
  }
  return { type: 'map', entries, ...scanner.span(start) };
}
