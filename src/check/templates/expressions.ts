import { type Binary, type Expression, type MapLiteral, ownMethod, type Reference, type Step } from '../../vtl/host.js';
import { type Flow, isInDoubt } from './flow.js';
import { resultOf, store, valueAt } from './methods.js';
import { missingMethod, missingProperty, missingVariable } from './misses.js';
import { isMap, mayBeText, specimensOf } from './specimens.js';
import {
  BOOLEAN,
  isVoid,
  joinAll,
  listOf,
  NULL,
  NUMBER,
  type Output,
  real,
  shaped,
  someText,
  UNKNOWN,
  type Value,
} from './value.js';

export function evaluate(expression: Expression, flow: Flow): Value {
  flow.steps++;
  switch (expression.type) {
    case 'reference':
      return follow(expression, expression.steps, flow);
    case 'string':
      return flow.template.isMarkdown ? real([expression.value]) : shaped({ type: 'literal', text: expression.value });
    case 'interpolation': {
      const phrase = phraseOf(flow.survey.run(expression.body, flow));
      return flow.template.isMarkdown ? someText('data') : phrase;
    }
    case 'number':
      return NUMBER;
    case 'boolean':
      return real([expression.value]);
    case 'list':
      return listOf(joinAll(expression.items.map((item) => evaluate(item, flow))));
    case 'range':
      return listOf(outcome(NUMBER, [evaluate(expression.from, flow), evaluate(expression.to, flow)]));
    case 'map':
      return mapOf(expression, flow);
    case 'word':
      return NULL;
    case 'not':
      return outcome(BOOLEAN, [evaluate(expression.operand, flow)]);
    case 'binary':
      return combine(expression, flow);
  }
}

/** The value of a reference after some of its steps. */
export function follow(reference: Reference, steps: readonly Step[], flow: Flow): Value {
  let value = flow.variables.get(reference.name) ?? (flow.lateVariables?.has(reference.name) ? UNKNOWN : undefined);
  flow.uses.push({ name: reference.name, kind: value === undefined ? 'miss' : 'read' });
  if (value === undefined) value = missingVariable(reference, flow);
  else flow.survey.ledger.found(flow.placeOf(reference));
  for (const step of steps) value = take(step, value, reference, flow);
  return value;
}

function take(step: Step, owner: Value, reference: Reference, flow: Flow): Value {
  const { properties, ledger } = flow.survey;
  const operands = step.type === 'property' ? [] : step.type === 'index' ? [step.index] : step.args;
  const args = operands.map((operand) => evaluate(operand, flow));
  if (isVoid(owner)) return owner;

  const access = { reference, step, owner };
  const key = step.type === 'property' ? step.name : literalKey(step, owner);
  let value: Value | undefined;
  if (key !== undefined) value = properties.read(owner, key);
  else if (step.type === 'method') value = resultOf({ owner, name: step.name, args, reference, step }, flow);
  else value = valueAt(owner, args[0]!, properties);

  if (value !== undefined) ledger.found(flow.placeOf(step));
  if (step.type === 'method' && key === undefined) return value ?? missingMethod(access, step, flow);
  return value ?? missingProperty(access, key!, flow);
}

/** `$map["a"]` and `$map.get("a")` are `$map.a`. */
function literalKey(step: Exclude<Step, { type: 'property' }>, owner: Value): string | undefined {
  const key = step.type === 'index' ? step.index : step.name === 'get' && step.args.length === 1 && step.args[0];
  if (!key || key.type !== 'string') return undefined;
  return specimensOf(owner).every((one) => isMap(one) && !ownMethod(one, 'get')) ? key.value : undefined;
}

function mapOf({ entries }: MapLiteral, flow: Flow): Value {
  const map = shaped({ type: 'map', fields: new Map() });
  for (const [key, value] of entries) store(map, evaluate(key, flow), evaluate(value, flow), flow);
  return map;
}

function combine({ operator, left, right }: Binary, flow: Flow): Value {
  const { doubts } = flow;
  const first = evaluate(left, flow);
  if (operator === '&&' || operator === '||') flow.dependOn(first);
  const second = evaluate(right, flow);
  flow.doubts = doubts;

  const operands = [first, second];
  if (operator === '==' || operator === '!=') {
    const result = outcome(BOOLEAN, operands);
    return isChoice(left, first) || isChoice(right, second) ? { ...result, isDoubtful: true } : result;
  }
  if (!'+-*/%'.includes(operator)) return outcome(BOOLEAN, operands);
  if (operator === '+' && operands.some(mayBeText)) {
    const trail = flow.trailOf(left);
    return phraseOf(operands.map((value) => ({ type: 'print', value, source: '', trail })));
  }
  return operands.some((value) => value.isOpen || isVoid(value)) ? UNKNOWN : outcome(NUMBER, operands);
}

/** Whether it is a key or an option, which may have another value on another site or from another caller. */
function isChoice({ type }: Expression, { isSetting, shapes }: Value): boolean {
  return isSetting || (type === 'reference' && shapes.some((shape) => shape.type === 'literal'));
}

function phraseOf(output: Output): Value {
  const printed = output.flatMap((piece) => (typeof piece !== 'string' && piece.type === 'print' ? piece.value : []));
  const phrase = outcome(shaped({ type: 'phrase', output }), printed);
  return { ...phrase, isSetting: printed.some(({ isSetting }) => isSetting) };
}

/** A result that is as much in doubt as what it is made of. */
function outcome(result: Value, operands: readonly Value[]): Value {
  if (!operands.some(isInDoubt)) return result;
  return { ...result, isDoubtful: true, lapses: [...new Set(operands.flatMap(({ lapses }) => lapses))] };
}
