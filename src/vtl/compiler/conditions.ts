import { kindOf } from '../members/kinds.js';
import { failOrWarn, located, warn } from '../runtime/problems.js';
import type { Evaluator, Scope } from '../runtime/program.js';
import type { Binary, Expression, OrderOperator, Reference } from '../syntax/ast.js';
import { compareValues, looseEquals } from '../values/comparison.js';
import { hasText } from '../values/text.js';
import { isArithmetic } from './arithmetic.js';
import { withInliner } from './hot-code.js';
import { lenientReader } from './references.js';
import { guarded, placeOf, type Unit } from './unit.js';

const ORDERS: Readonly<Record<OrderOperator, (order: number) => boolean>> = {
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

/** Whether an expression counts as true. */
export function compileTruth(unit: Unit, node: Expression): Evaluator<boolean> {
  if (node.type === 'boolean') return () => node.value;
  if (node.type === 'not') {
    const operand = compileTruth(unit, node.operand);
    return (scope) => !operand(scope);
  }
  if (node.type === 'reference') return compileReferenceTruth(unit, node);
  if (node.type !== 'binary' || isArithmetic(node.operator)) return compileNeverTrue(unit, node);
  if (node.operator !== '&&' && node.operator !== '||') return compileComparison(unit, node);
  const left = compileTruth(unit, node.left);
  const right = compileTruth(unit, node.right);
  return node.operator === '&&' ? (scope) => left(scope) && right(scope) : (scope) => left(scope) || right(scope);
}

function compileReferenceTruth(unit: Unit, node: Reference): Evaluator<boolean> {
  const { ifChecksToString } = unit.settings;
  const reader = lenientReader(unit, node, { isTested: true });
  const isTrue = (scope: Scope, value: unknown): boolean => {
    if (value === null || typeof value === 'boolean') return value === true;
    try {
      return !ifChecksToString || hasText(value);
    } catch (thrown) {
      throw located(thrown, scope.render, placeOf(unit, node));
    }
  };
  return withInliner<Evaluator<boolean>>(
    (scope) => isTrue(scope, reader.read(scope)),
    (code) => `typeof ${reader.inline(code)} === 'boolean' ? value : ${code.constant(isTrue)}(scope, value)`,
  );
}

/** Velocity does not even evaluate a literal or a sum that stands where a boolean is wanted. */
function compileNeverTrue(unit: Unit, node: Expression): Evaluator<boolean> {
  // A string in it may still define macros.
  unit.value(node);
  return (scope) => {
    warn(scope.render, placeOf(unit, node), {
      code: 'constant-condition',
      message: 'A literal or a calculation always counts as false.',
      hint: 'Compare it with something. || and && give true or false, never one of their operands.',
    });
    return false;
  };
}

function compileComparison(unit: Unit, node: Binary): Evaluator<boolean> {
  const left = unit.value(node.left);
  const right = unit.value(node.right);
  const { operator } = node;
  if (operator === '==' || operator === '!=') {
    const wanted = operator === '==';
    return guarded(unit, node, (scope) => looseEquals(left(scope), right(scope)) === wanted);
  }
  const holds = ORDERS[operator as OrderOperator];
  const { strict } = unit.settings;
  return guarded(unit, node, (scope) => {
    const a = left(scope) ?? null;
    const b = right(scope) ?? null;
    const order = compareValues(a, b);
    if (order !== undefined) return holds(order);
    if (strict || (a !== null && b !== null)) {
      failOrWarn(strict, scope.render, placeOf(unit, node), {
        code: 'wrong-type',
        message: `${operator} cannot compare ${kindOf(a).noun} with ${kindOf(b).noun}.`,
        hint: 'It orders numbers and dates. For strings, write $a.compareTo($b) < 0.',
      });
    }
    return false;
  });
}
