import { kindOf } from '../members/kinds.js';
import { numberHint } from '../runtime/method-hints.js';
import { fail, type Problem, warn } from '../runtime/problems.js';
import type { Evaluator, Scope } from '../runtime/program.js';
import type { ArithmeticOperator, Binary, Expression } from '../syntax/ast.js';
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
  const noResult = (scope: Scope, problem: Problem): null => {
    (unit.settings.strictMath ? fail : warn)(scope.render, placeOf(unit, node), problem);
    return null;
  };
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
    });
  };
  return guarded(unit, node, (scope) => {
    const a = left(scope);
    const b = right(scope);
    const x = asNumeric(a);
    const y = asNumeric(b);
    if (x !== undefined && y !== undefined) return calculate(operator, x, y) ?? noResult(scope, byZero);
    if (operator !== '+' || (asString(a) ?? asString(b)) === undefined) {
      return noResult(scope, {
        code: 'wrong-type',
        message: `${operator} needs two numbers, but has ${kindOf(a).noun} and ${kindOf(b).noun}.`,
        hint: x === undefined ? numberHint(sourceOf(unit, node.left), a) : numberHint(sourceOf(unit, node.right), b),
      });
    }
    const output = new StringOutput(scope.render.escape);
    writeSide(scope, output, node.left, a);
    writeSide(scope, output, node.right, b);
    return output.result();
  });
}
