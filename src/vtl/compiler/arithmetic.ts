import { coerceNumber, printedAs } from '../members/duck-typing.js';
import { kindOf } from '../members/kinds.js';
import { failOrWarn, warn } from '../runtime/problems.js';
import type { Evaluator, Problem, Scope } from '../runtime/program.js';
import { isAbsent, numberHint } from '../runtime/step-hints.js';
import type { ArithmeticOperator, Binary, Expression, Negation } from '../syntax/ast.js';
import { BigDecimal, needsBigDecimal } from '../values/big-decimal.js';
import { asNumeric, calculate } from '../values/numbers.js';
import { type Output, StringOutput } from '../values/output.js';
import { asString } from '../values/strings.js';
import { writeValue } from '../values/text.js';
import { guarded, placeOf, sourceOf, type Unit } from './unit.js';

export function isArithmetic(operator: string): operator is ArithmeticOperator {
  return '+-*/%'.includes(operator);
}

export function compileArithmetic(unit: Unit, node: Binary, operator: ArithmeticOperator): Evaluator {
  const left = unit.value(node.left);
  const right = unit.value(node.right);
  const { duckTyping } = unit.settings;
  const { isInCondition } = unit;
  const noResult = (scope: Scope, problem: Problem): null => failedCalculation(unit, node, scope, problem);
  const byZero: Problem = {
    code: 'division-by-zero',
    message: 'Division by zero gives no value.',
    hint: `Test the divisor first: #if(${sourceOf(unit, node.right)} != 0).`,
  };
  // A null side of a join is replaced by its source.
  const writeSide = (scope: Scope, output: Output, side: Expression, value: unknown): void => {
    if (writeValue(output, value)) return;
    output.data(sourceOf(unit, side));
    warn(scope.render, placeOf(unit, side), {
      code: 'undefined-reference',
      message: `${sourceOf(unit, side)} has no value, so + joins its name.`,
      hint: 'Check its spelling. If it may be absent, join in a string instead, where $! prints nothing: "$!a$!b".',
      isSuspicion: isInCondition,
    });
  };
  const join = (scope: Scope, a: unknown, b: unknown): unknown => {
    const output = new StringOutput(scope.render.escape);
    writeSide(scope, output, node.left, a);
    writeSide(scope, output, node.right, b);
    return output.result();
  };
  const wrongTypes = (scope: Scope, a: unknown, b: unknown, isLeftWrong: boolean): null =>
    noResult(scope, {
      code: 'wrong-type',
      message: `${operator} needs two numbers, but has ${kindOf(a).noun} and ${kindOf(b).noun}.`,
      hint: isLeftWrong ? numberHint(sourceOf(unit, node.left), a) : numberHint(sourceOf(unit, node.right), b),
      isSuspicion: isAbsent(isLeftWrong ? a : b),
    });
  const joins = (a: unknown, b: unknown): boolean => operator === '+' && (asString(a) ?? asString(b)) !== undefined;

  if (duckTyping) {
    return guarded(unit, node, (scope) => {
      const a = left(scope);
      const b = right(scope);
      if (joins(printedAs(a), printedAs(b))) return join(scope, printedAs(a), printedAs(b));
      const x = coerceNumber(a);
      const y = coerceNumber(b);
      if (x === undefined || y === undefined) return wrongTypes(scope, a, b, x === undefined);
      const isExact = needsBigDecimal(x, y);
      const result = isExact ? BigDecimal.of(x).calculate(operator, BigDecimal.of(y)) : calculate(operator, x, y);
      return result ?? noResult(scope, byZero);
    });
  }
  return guarded(unit, node, (scope) => {
    const a = left(scope);
    const b = right(scope);
    const x = asNumeric(a);
    const y = asNumeric(b);
    if (x !== undefined && y !== undefined) return calculate(operator, x, y) ?? noResult(scope, byZero);
    return joins(a, b) ? join(scope, a, b) : wrongTypes(scope, a, b, x === undefined);
  });
}

export function compileNegation(unit: Unit, node: Negation): Evaluator {
  const operand = unit.value(node.operand);
  return guarded(unit, node, (scope) => {
    const value = operand(scope);
    const number = coerceNumber(value);
    if (number !== undefined) return number instanceof BigDecimal ? number.negate() : calculate('*', number, -1);
    return failedCalculation(unit, node, scope, {
      code: 'wrong-type',
      message: `- needs a number, but has ${kindOf(value).noun}.`,
      hint: numberHint(sourceOf(unit, node.operand), value),
      isSuspicion: isAbsent(value),
    });
  });
}

function failedCalculation(unit: Unit, node: Expression, { render }: Scope, problem: Problem): null {
  failOrWarn(unit.settings.strictMath, render, placeOf(unit, node), problem);
  return null;
}
