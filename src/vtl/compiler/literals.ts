import { coerceNumber } from '../members/duck-typing.js';
import { kindOf } from '../members/kinds.js';
import { warn } from '../runtime/problems.js';
import type { Evaluator } from '../runtime/program.js';
import { isAbsent, numberHint } from '../runtime/step-hints.js';
import type {
  Interpolation,
  ListLiteral,
  MapLiteral,
  NumberLiteral,
  RangeLiteral,
  StringLiteral,
} from '../syntax/ast.js';
import { spendOnContainer } from '../values/budget.js';
import { mapOf } from '../values/equality.js';
import { RangeIterator } from '../values/iterators.js';
import { stored } from '../values/lists.js';
import { LiteralMap } from '../values/maps.js';
import { asNumeric, castToInteger, double, integer } from '../values/numbers.js';
import { StringOutput } from '../values/output.js';
import { guarded, placeOf, sourceOf, type Unit } from './unit.js';

export function compileNumber({ text, isInteger }: NumberLiteral): Evaluator {
  const value = isInteger ? integer(BigInt(text)) : double(Number(text));
  return () => value;
}

export function compileString(unit: Unit, node: StringLiteral): Evaluator {
  const { value } = node;
  const literal = unit.literal(value, { start: node.start + 1, end: node.end - 1 });
  return literal === value ? () => value : (scope) => (scope.render.escape ? literal : value);
}

export function compileInterpolation(unit: Unit, node: Interpolation): Evaluator {
  // A string is a template of its own, so the #if round it does not make strict mode lenient.
  const { ifDepth } = unit;
  unit.ifDepth = 0;
  const run = unit.block(node.body);
  unit.ifDepth = ifDepth;
  return guarded(unit, node, (scope) => {
    const output = new StringOutput(scope.render.escape);
    run(scope, output);
    return output.result();
  });
}

export function compileList(unit: Unit, node: ListLiteral): Evaluator {
  const items = node.items.map((item) => unit.value(item));
  return guarded(unit, node, (scope) => {
    spendOnContainer(items.length);
    return items.map((item) => stored(item(scope) ?? null));
  });
}

export function compileMap(unit: Unit, node: MapLiteral): Evaluator {
  const entries = node.entries.map(([key, value]) => [unit.value(key), unit.value(value)] as const);
  return guarded(unit, node, (scope) => {
    spendOnContainer(entries.length);
    const map = new LiteralMap();
    const access = mapOf(map)!;
    for (const [key, value] of entries) access.put(key(scope) ?? null, value(scope) ?? null);
    return map;
  });
}

/** Null unless both ends count as numbers. `isLazy` gives an iterator, which needs no memory for the items. */
export function compileRange(unit: Unit, node: RangeLiteral, isLazy = false): Evaluator {
  const ends = [unit.value(node.from), unit.value(node.to)];
  const { duckTyping, immutableRanges } = unit.settings;
  const toNumber = duckTyping ? coerceNumber : asNumeric;
  return guarded(unit, node, (scope) => {
    const values = ends.map((end) => end(scope));
    const numbers = values.map(toNumber);
    const wrong = numbers.indexOf(undefined);
    if (wrong >= 0) {
      const message = `This range is null, because one end is ${kindOf(values[wrong]).noun}, not a number.`;
      const source = sourceOf(unit, wrong === 0 ? node.from : node.to);
      const hint = numberHint(source, values[wrong]);
      warn(scope.render, placeOf(unit, node), {
        code: 'wrong-type',
        message,
        hint,
        isSuspicion: isAbsent(values[wrong]),
      });
      return null;
    }
    const [from = 0, to = 0] = numbers.map((number) => Number(castToInteger(number!, 32)));
    if (isLazy) return new RangeIterator(from, to);
    const length = Math.abs(to - from) + 1;
    spendOnContainer(length);
    const items = new Array<number>(length);
    for (let index = 0; index < length; index++) items[index] = from <= to ? from + index : from - index;
    return immutableRanges ? Object.freeze(items) : items;
  });
}
