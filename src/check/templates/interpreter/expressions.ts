import {
  type Binary,
  type Expression,
  hasMethod,
  type MapLiteral,
  methodMembers,
  ownMethod,
  type PropertyStep,
  type Reference,
  slips,
  type Step,
  takesCount,
} from '../../../vtl/host.js';
import { resultOf, store, valueAt } from '../members/methods.js';
import { missingMethod, missingProperty, missingVariable } from '../reporting/misses.js';
import { isMap, mayBeText, samplesOf } from '../values/sample-values.js';
import {
  BOOLEAN,
  concreteValue,
  isAlwaysNull,
  join,
  joinAll,
  listOf,
  NULL,
  NUMBER,
  type Output,
  shaped,
  someText,
  UNKNOWN,
  type Value,
} from '../values/value.js';
import { isAbsentOnThisSite, type WalkState } from './walk-state.js';

export function evaluate(expression: Expression, state: WalkState): Value {
  state.steps++;
  switch (expression.type) {
    case 'reference':
      return orAlternate(follow(expression, expression.steps, state), expression, state);
    case 'string':
      return state.template.isMarkdown
        ? concreteValue([expression.value])
        : shaped({ type: 'literal', text: expression.value });
    case 'interpolation': {
      state.stringDepth++;
      const interpolation = interpolationOf(state.check.run(expression.body, state));
      state.stringDepth--;
      return state.template.isMarkdown ? someText('data') : interpolation;
    }
    case 'number':
      return NUMBER;
    case 'boolean':
      return concreteValue([expression.value]);
    case 'list':
      return listOf(joinAll(expression.items.map((item) => evaluate(item, state))));
    case 'range':
      return listOf(resultFrom(NUMBER, [evaluate(expression.from, state), evaluate(expression.to, state)]));
    case 'map':
      return mapOf(expression, state);
    case 'word':
      return NULL;
    case 'not':
      return testOf([evaluate(expression.operand, state)], state);
    case 'negation':
      return calculated([evaluate(expression.operand, state)]);
    case 'binary':
      if (!state.isInCondition && slips.hasLiteralDefault(expression))
        state.reportSlip(slips.orAsDefault(expression, state.template.source));
      return combine(expression, state);
  }
}

/** The value of a reference after some of its steps. */
export function follow(reference: Reference, steps: readonly Step[], state: WalkState): Value {
  let value = state.variables.get(reference.name) ?? (state.lateVariables?.has(reference.name) ? UNKNOWN : undefined);
  state.uses.push({ name: reference.name, kind: value === undefined ? 'miss' : 'read' });
  state.check.observer?.used(reference.name, state.placeOf(reference), value);
  if (value === undefined) value = missingVariable(reference, state);
  else state.check.log.found(state.placeOf(reference));
  for (const step of steps) value = take(step, value, reference, state);
  return value;
}

/** `${name|'fallback'}`. says that the name may be absent, as a test with `#if` does. */
function orAlternate(value: Value, { alternate }: Reference, state: WalkState): Value {
  if (alternate === undefined) return value;
  const fallback = evaluate(alternate, state);
  return isAlwaysNull(value) ? { ...fallback, isConfigurable: true } : join({ ...value, mayBeNull: false }, fallback);
}

function take(step: Step, owner: Value, reference: Reference, state: WalkState): Value {
  const { properties, log } = state.check;
  const operands = step.type === 'property' ? [] : step.type === 'index' ? [step.index] : step.args;
  const args = operands.map((operand) => evaluate(operand, state));
  if (isAlwaysNull(owner)) return owner;

  const access = { reference, step, owner };
  const key = step.type === 'property' ? step.name : literalKey(step, owner);
  let value: Value | undefined;
  if (step.type === 'property')
    value = properties.read(owner, step.name) ?? methodAsProperty(step, owner, reference, state);
  else if (key !== undefined) value = properties.read(owner, key);
  else if (step.type === 'method') value = resultOf({ owner, name: step.name, args, reference, step }, state);
  else value = valueAt(owner, args[0]!, properties);

  if (value !== undefined) log.found(state.placeOf(step));
  if (step.type === 'method' && key === undefined) return value ?? missingMethod(access, step, state);
  return value ?? missingProperty(access, key!, state);
}

/** In Velocity 2, `$list.size` is `$list.size()`. A map has only its keys. */
function methodAsProperty(
  property: PropertyStep,
  owner: Value,
  reference: Reference,
  state: WalkState,
): Value | undefined {
  const { name } = property;
  const canCall = (sample: unknown): boolean => {
    const overloads = methodMembers(sample, name);
    return (
      !isMap(sample) &&
      (overloads.length === 0 ? hasMethod(sample, name) : overloads.some((member) => takesCount(member, 0)))
    );
  };
  if (!state.settings.methodsAsProperties || !samplesOf(owner).some(canCall)) return undefined;
  return resultOf({ owner, name, args: [], reference, step: { ...property, type: 'method', args: [] } }, state);
}

/** `$map["a"]` and `$map.get("a")` are `$map.a`. */
function literalKey(step: Exclude<Step, { type: 'property' }>, owner: Value): string | undefined {
  const key = step.type === 'index' ? step.index : step.name === 'get' && step.args.length === 1 && step.args[0];
  if (!key || key.type !== 'string') return undefined;
  return samplesOf(owner).every((one) => isMap(one) && !ownMethod(one, 'get')) ? key.value : undefined;
}

function mapOf({ entries }: MapLiteral, state: WalkState): Value {
  const map = shaped({ type: 'map', fields: new Map() });
  for (const [key, value] of entries) store(map, evaluate(key, state), evaluate(value, state), state);
  return map;
}

function combine({ operator, left, right }: Binary, state: WalkState): Value {
  const { guards } = state;
  const first = evaluate(left, state);
  if (operator === '&&' || operator === '||') state.dependOn(first);
  const second = evaluate(right, state);
  state.guards = guards;

  const operands = [first, second];
  if (operator === '==' || operator === '!=') {
    const result = resultFrom(BOOLEAN, operands);
    return isChoice(left, first) || isChoice(right, second) ? { ...result, isHypothetical: true } : result;
  }
  if (operator === '&&' || operator === '||') return testOf(operands, state);
  if (!'+-*/%'.includes(operator)) return resultFrom(BOOLEAN, operands);
  if (operator === '+' && operands.some(mayBeText)) {
    const trace = state.traceOf(left);
    return interpolationOf(operands.map((value) => ({ type: 'print', value, source: '', trace })));
  }
  return calculated(operands);
}

function calculated(operands: readonly Value[]): Value {
  return operands.some((value) => value.isUnknown || isAlwaysNull(value)) ? UNKNOWN : resultFrom(NUMBER, operands);
}

/** The result of `!`, `&&` or `||`. */
function testOf(operands: readonly Value[], state: WalkState): Value {
  const result = resultFrom(BOOLEAN, operands);
  return operands.some((value) => state.isFalseWhileEmpty(value)) ? { ...result, isHypothetical: true } : result;
}

/** Whether it is a key or an option, which may have another value on another site or from another caller. */
function isChoice({ type }: Expression, { isConfigurable, shapes }: Value): boolean {
  return isConfigurable || (type === 'reference' && shapes.some((shape) => shape.type === 'literal'));
}

function interpolationOf(output: Output): Value {
  const printed = output.flatMap((piece) => (typeof piece !== 'string' && piece.type === 'print' ? piece.value : []));
  const interpolation = resultFrom(shaped({ type: 'interpolation', output }), printed);
  return { ...interpolation, isConfigurable: printed.some(({ isConfigurable }) => isConfigurable) };
}

/** A result that is hypothetical if one of its operands is. */
function resultFrom(result: Value, operands: readonly Value[]): Value {
  if (!operands.some(isAbsentOnThisSite)) return result;
  return {
    ...result,
    isHypothetical: true,
    failedLookups: [...new Set(operands.flatMap(({ failedLookups }) => failedLookups))],
  };
}
