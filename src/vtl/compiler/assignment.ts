import { kindOf } from '../members/kinds.js';
import { writeIndex, writeProperty } from '../members/lookup.js';
import { pathOf } from '../runtime/misses.js';
import { failOrWarn, located, warn } from '../runtime/problems.js';
import type { Run, Scope } from '../runtime/program.js';
import type { Assignment, Reference, Step } from '../syntax/ast.js';
import { compileAssignedValue, passOnOrResult } from './defaults.js';
import { ReferenceReader } from './references.js';
import { warnOfLikelyTypo } from './silent-misses.js';
import { methodCaller } from './steps.js';
import { placeOf, type Unit, variableOf } from './unit.js';

type Store = (scope: Scope, value: unknown) => void;

/** A null value leaves the target as it was, unless the properties allow it. */
export function compileAssignment(unit: Unit, node: Assignment): Run {
  const { target, value } = node;
  const evaluate = compileAssignedValue(unit, node);
  const store = compileStore(unit, target);
  const storesNull = unit.settings.setNullAllowed || unit.settings.strict;
  return (scope) => {
    const result = evaluate(scope) ?? null;
    if (result === null && scope.render.report) {
      warnOfLikelyTypo(scope, value, 'set');
      (scope.render.unsetNames ??= new Set()).add(target.name);
    }
    if (typeof result === 'boolean') passOnOrResult(scope, node);
    if (result !== null || storesNull) store(scope, result);
  };
}

function compileStore(unit: Unit, target: Reference): Store {
  if (target.alternate === undefined)
    return target.steps.length === 0 ? compileStoreInVariable(unit, target) : compileStoreInMember(unit, target);
  return ({ render }) =>
    warn(render, placeOf(unit, target), {
      code: 'wrong-type',
      message: `Cannot set ${target.source}, because it has an alternate value.`,
      hint: 'Leave out the bar and what follows it.',
    });
}

function compileStoreInVariable(unit: Unit, { name }: Reference): Store {
  const variable = variableOf(unit, name);
  const { strict } = unit.settings;
  return (scope, value) => (value === null && !strict ? scope.remove(variable) : scope.set(variable, value));
}

function compileStoreInMember(unit: Unit, target: Reference): Store {
  const last = target.steps.length - 1;
  const ownerReader = new ReferenceReader(unit, target, { stepCount: last });
  const write = compileWrite(unit, target.steps[last]!);
  const place = placeOf(unit, target);
  const path = pathOf(target, last);
  const ownerPath = pathOf(target, last - 1);
  return (scope, value) => {
    const owner = ownerReader.read(scope);
    try {
      if (owner !== null && write(scope, owner, value)) return;
    } catch (thrown) {
      throw located(thrown, scope.render, place, `Setting ${path}`);
    }
    const cause = owner === null ? 'has no value' : `is ${kindOf(owner).noun} with no such setter`;
    // Even strict mode passes over a variable that holds null.
    failOrWarn(unit.settings.strict && (owner !== null || last > 0), scope.render, place, {
      code: 'wrong-type',
      message: `Cannot set ${path}: ${ownerPath} ${cause}.`,
      hint:
        owner === null
          ? `Make it a map first: #set(${ownerPath} = {}).`
          : "Only a map's keys, a list's items and properties with a setter can be set. Use a variable of your own.",
    });
  };
}

function compileWrite(unit: Unit, step: Step): (scope: Scope, owner: unknown, value: unknown) => boolean {
  if (step.type === 'method') return () => false;
  if (step.type === 'property')
    return (_, owner, value) => writeProperty(owner, step.name, value, unit.environment.publicFields);
  const index = unit.value(step.index);
  const call = methodCaller(unit);
  return (scope, owner, value) => writeIndex(owner, index(scope) ?? null, value, call);
}
