import { kindOf } from '../members/kinds.js';
import { BREAK, closeControl, isJumpOutOf, Jump } from '../runtime/jumps.js';
import { complain, fail, located } from '../runtime/problems.js';
import type { Evaluator, Run, Scope } from '../runtime/program.js';
import { NullItemScope, restore } from '../runtime/scopes.js';
import type { Break, Conditional, Foreach } from '../syntax/ast.js';
import { spend } from '../values/budget.js';
import type { JavaIterator } from '../values/collections.js';
import { iterate } from '../values/iteration.js';
import type { Output } from '../values/output.js';
import { LoopControl, ScopeControl } from '../values/scope-control.js';
import { guarded } from './literals.js';
import { compileTruth } from './operators.js';
import { controlOf, placeOf, sourceOf, type Unit, variableOf } from './unit.js';

export function compileConditional(unit: Unit, node: Conditional): Run {
  const branches = node.branches.map(({ condition, body }) => ({
    holds: compileTruth(unit, condition, true),
    run: unit.block(body),
  }));
  const otherwise = unit.block(node.otherwise);
  if (branches.length > 1)
    return (scope, output) => (branches.find(({ holds }) => holds(scope))?.run ?? otherwise)(scope, output);
  const { holds, run } = branches[0]!;
  if (node.otherwise.length > 0)
    return (scope, output) => (holds(scope) ? run(scope, output) : otherwise(scope, output));
  return (scope, output) => {
    if (holds(scope)) run(scope, output);
  };
}

/** The loop's variables are ordinary ones. It hides what they held, and puts that back when it ends. */
export function compileForeach(unit: Unit, node: Foreach): Run {
  const { counterName, counterStart, hasNextName, maxLoops } = unit.settings;
  const itemsIn = compileItems(unit, node);
  const body = unit.block(node.body);
  const item = variableOf(unit, node.variable);
  const counter = variableOf(unit, counterName);
  const hasNext = variableOf(unit, hasNextName);
  const controlVariable = controlOf(unit, 'foreach');
  const place = unit.source.at(node.start, node.items.end + 1 - node.start);

  const loop = (scope: Scope, output: Output, items: JavaIterator): void => {
    const control = new LoopControl(node, controlVariable && scope.get(controlVariable));
    if (controlVariable) scope.set(controlVariable, control);
    for (let index = 0; index < maxLoops && items.hasNext(); index++) {
      spend(1);
      const value = items.next();
      control.index = index;
      control.hasNext = items.hasNext();
      scope.set(counter, counterStart + index);
      scope.set(hasNext, control.hasNext);
      scope.set(item, value);
      body(value === null ? new NullItemScope(scope, item) : scope, output);
    }
  };

  return (scope, output) => {
    const items = itemsIn(scope);
    if (items === undefined) return;
    const outerItem = scope.get(item);
    const outerCounter = scope.get(counter);
    const outerHasNext = scope.get(hasNext);
    try {
      loop(scope, output, items);
    } catch (thrown) {
      if (!isJumpOutOf(node, thrown)) throw located(thrown, scope.render, place);
    } finally {
      restore(scope, item, outerItem);
      restore(scope, counter, outerCounter);
      restore(scope, hasNext, outerHasNext);
      if (controlVariable) closeControl(scope, controlVariable);
    }
  };
}

function compileItems(unit: Unit, { items }: Foreach): Evaluator<JavaIterator | undefined> {
  const evaluate = unit.value(items);
  const skipsInvalid = unit.settings.skipInvalidLoops ?? !unit.settings.strict;
  return guarded(unit, items, (scope) => {
    const value = evaluate(scope) ?? null;
    const iterator = iterate(value);
    if (iterator === undefined && value !== null) {
      complain(!skipsInvalid, scope.render, placeOf(unit, items), {
        message: `#foreach needs a list or a map, but ${sourceOf(unit, items)} is ${kindOf(value).noun}`,
      });
    }
    return iterator;
  });
}

export function compileBreak(unit: Unit, node: Break): Run {
  const evaluate = node.scope && unit.value(node.scope);
  return (scope) => {
    if (evaluate === undefined) throw BREAK;
    const control = evaluate(scope);
    if (control instanceof ScopeControl) throw new Jump(control.owner);
    fail(scope.render, placeOf(unit, node), {
      message: `#break needs a scope such as $foreach or $foreach.parent, but has ${kindOf(control).noun}`,
    });
  };
}
