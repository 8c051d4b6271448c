import { callMethod, readIndex, readProperty } from '../members/lookup.js';
import { NO_MEMBER } from '../members/method-table.js';
import { describeMiss, pathOf } from '../runtime/misses.js';
import { fail, located } from '../runtime/problems.js';
import type { Evaluator, Scope } from '../runtime/program.js';
import type { Reference, Step } from '../syntax/ast.js';
import { placeOf, type Unit, variableOf } from './unit.js';

type Apply = (target: unknown, scope: Scope) => unknown;

const NO_ARGUMENTS: readonly unknown[] = [];

/** Evaluates a reference, or only its first steps. Gives undefined for a key that a map lacks, and else null for no value. */
export function compileReference(unit: Unit, node: Reference, stepCount = node.steps.length): Evaluator {
  let evaluate = compileVariable(unit, node, unit.settings.strict);
  for (let index = 0; index < stepCount; index++) evaluate = compileStep(unit, node, index, evaluate);
  return evaluate;
}

export function compileVariable(unit: Unit, node: Reference, isStrict: boolean): Evaluator {
  const variable = variableOf(unit, node.name);
  const missed = (scope: Scope, result: unknown): null => {
    const { render } = scope;
    // The fault in an argument with no value lies with the caller, whose miss has just been noted.
    if (result === null && render.lastMiss && scope.argumentSource(variable) === render.lastMiss.reference.source)
      return null;
    noteMiss(unit, scope, node, -1, undefined, result);
    if (isStrict && result === undefined) failAtMiss(scope);
    return null;
  };
  return (scope) => {
    const value = scope.get(variable);
    return value === undefined || value === null ? missed(scope, value) : value;
  };
}

function compileStep(unit: Unit, node: Reference, index: number, before: Evaluator): Evaluator {
  const step = node.steps[index]!;
  const apply = compileApply(unit, step);
  const { strict } = unit.settings;
  return (scope) => {
    const target = before(scope);
    if (target === undefined || target === null) return strict ? failAtMiss(scope) : null;
    let result;
    try {
      result = apply(target, scope);
    } catch (thrown) {
      throw located(thrown, scope.render, placeOf(unit, step), pathOf(node, index));
    }
    if (result !== undefined && result !== null && result !== NO_MEMBER) return result;
    noteMiss(unit, scope, node, index, target, result);
    return result !== NO_MEMBER ? result : strict ? failAtMiss(scope) : null;
  };
}

function compileApply(unit: Unit, step: Step): Apply {
  if (step.type === 'index') {
    const index = unit.value(step.index);
    return (target, scope) => readIndex(target, index(scope) ?? null);
  }
  const { name } = step;
  if (step.type === 'property') {
    const { publicFields } = unit.environment;
    return (target) => readProperty(target, name, publicFields);
  }
  if (step.args.length === 0) return (target) => callMethod(target, name, NO_ARGUMENTS);
  const args = step.args.map((arg) => unit.value(arg));
  return (target, scope) =>
    callMethod(
      target,
      name,
      args.map((arg) => arg(scope) ?? null),
    );
}

function noteMiss(
  unit: Unit,
  scope: Scope,
  reference: Reference,
  step: number,
  target: unknown,
  result: unknown,
): void {
  const { render } = scope;
  if (render.report === undefined && !unit.settings.strict) return;
  render.lastMiss = { reference, place: placeOf(unit, reference), scope, step, target, result };
}

/** Makes the reference that has just given no value an error. */
export function failAtMiss({ render }: Scope): never {
  const miss = render.lastMiss!;
  fail(render, miss.place, describeMiss(miss));
}
