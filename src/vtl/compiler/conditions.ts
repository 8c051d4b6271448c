import { compareCoerced, equalsCoerced, isTruthy } from '../members/duck-typing.js';
import { kindOf } from '../members/kinds.js';
import { failOrWarn, located, warn } from '../runtime/problems.js';
import type { Evaluator, Scope } from '../runtime/program.js';
import type { Binary, Expression, OrderOperator, Reference } from '../syntax/ast.js';
import { compareValues, looseEquals } from '../values/comparison.js';
import { hasText } from '../values/text.js';
import { WrittenBoolean } from '../values/written-boolean.js';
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
  if (node.type === 'negation') return compileTruth(unit, node.operand);
  if (unit.settings.duckTyping && node.type !== 'binary' && node.type !== 'range')
    return compileLiteralTruth(unit, node);
  if (node.type !== 'binary' || isArithmetic(node.operator)) return compileNeverTrue(unit, node);
  if (node.operator !== '&&' && node.operator !== '||') return compileComparison(unit, node);
  const left = compileTruth(unit, node.left);
  const right = compileTruth(unit, node.right);
  return node.operator === '&&' ? (scope) => left(scope) && right(scope) : (scope) => left(scope) || right(scope);
}

/** `onValue` is called when the reference has a value that is neither true nor false. */
export function compileReferenceTruth(unit: Unit, node: Reference, onValue?: () => void): Evaluator<boolean> {
  const { ifChecksToString, duckTyping, emptyIsFalse } = unit.settings;
  const reader = lenientReader(unit, node, { isTested: true });
  const isTrue = (scope: Scope, value: unknown): boolean => {
    if (value === null || typeof value === 'boolean') return value === true;
    if (value instanceof WrittenBoolean) return value.value;
    try {
      onValue?.();
      return duckTyping ? isTruthy(value, emptyIsFalse) : !ifChecksToString || hasText(value);
    } catch (thrown) {
      throw located(thrown, scope.render, placeOf(unit, node));
    }
  };
  return withInliner<Evaluator<boolean>>(
    (scope) => isTrue(scope, reader.read(scope)),
    (code) => `typeof ${reader.inline(code)} === 'boolean' ? value : ${code.constant(isTrue)}(scope, value)`,
  );
}

/** The items of a list or a map are only counted, not evaluated. */
function compileLiteralTruth(unit: Unit, node: Expression): Evaluator<boolean> {
  const { emptyIsFalse } = unit.settings;
  const evaluate = unit.value(node);
  if (node.type !== 'list' && node.type !== 'map') return (scope) => isTruthy(evaluate(scope), emptyIsFalse);
  const isTrue = !emptyIsFalse || (node.type === 'list' ? node.items : node.entries).length > 0;
  return () => isTrue;
}

/** Velocity does not even evaluate a sum that stands where a boolean is wanted, nor does 1.7 a literal. */
function compileNeverTrue(unit: Unit, node: Expression): Evaluator<boolean> {
  // A string in it may still define macros.
  unit.value(node);
  return (scope) => {
    warn(scope.render, placeOf(unit, node), {
      code: 'constant-condition',
      message: `A ${unit.settings.duckTyping ? 'range' : 'literal'} or a calculation always counts as false.`,
      hint: 'Compare it with something. || and && give true or false, never one of their operands.',
    });
    return false;
  };
}

function compileComparison(unit: Unit, node: Binary): Evaluator<boolean> {
  const left = unit.value(node.left);
  const right = unit.value(node.right);
  const { operator } = node;
  const { strict, duckTyping } = unit.settings;
  if (operator === '==' || operator === '!=') {
    const wanted = operator === '==';
    const equals = duckTyping ? equalsCoerced : looseEquals;
    return guarded(unit, node, (scope) => equals(left(scope), right(scope)) === wanted);
  }
  const holds = ORDERS[operator as OrderOperator];
  const compare = duckTyping ? compareCoerced : compareValues;
  return guarded(unit, node, (scope) => {
    const a = left(scope) ?? null;
    const b = right(scope) ?? null;
    const order = compare(a, b);
    if (order !== undefined) return holds(order);
    if (strict || (a !== null && b !== null)) {
      failOrWarn(strict, scope.render, placeOf(unit, node), {
        code: 'wrong-type',
        message: `${operator} cannot compare ${kindOf(a).noun} with ${kindOf(b).noun}.`,
        hint: 'It orders numbers and dates. For strings, write $a.compareTo($b) < 0.',
        // An empty cell is neither more nor less than a number, which may be what the template relies on.
        isSuspicion: a === '' || b === '',
      });
    }
    return false;
  });
}
