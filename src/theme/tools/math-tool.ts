import { declareMembers, double, EngineTool } from '../../vtl/host.js';
import type { Clock } from './clock.js';
import { operand, toNumber } from './number/to-number.js';
import { isStringValue } from './strings.js';
import { isDouble, itemsOf, numericValue, valueAt } from './values.js';

type Step = (total: number, next: number) => number;

/**
 * `$math`. It takes numbers and strings of them, and gives null for anything else and for division by zero.
 * It computes in doubles, so `div(7, 2)` is 3.5, and most methods give a whole result as an integer.
 */
export class MathTool extends EngineTool {
  readonly #clock: Clock;
  /** A site rounds a half away from zero and skips empty cells, as a spreadsheet does. */
  readonly #isSite: boolean;

  constructor(clock: Clock, { isSite }: { isSite: boolean }) {
    super();
    this.#clock = clock;
    this.#isSite = isSite;
  }

  add(...values: unknown[]): unknown {
    return fold(values, (a, b) => a + b);
  }

  sub(...values: unknown[]): unknown {
    return fold(values, (a, b) => a - b);
  }

  mul(...values: unknown[]): unknown {
    return fold(values, (a, b) => a * b);
  }

  div(...values: unknown[]): unknown {
    return fold(values, (a, b) => (b === 0 ? NaN : a / b));
  }

  max(...values: unknown[]): unknown {
    return fold(values, (a, b) => Math.max(a, b));
  }

  min(...values: unknown[]): unknown {
    return fold(values, (a, b) => Math.min(a, b));
  }

  idiv(dividend: unknown, divisor: unknown): unknown {
    const whole = Math.trunc(read(divisor));
    return whole === 0 ? null : result(Math.trunc(Math.trunc(read(dividend)) / whole));
  }

  mod(dividend: unknown, divisor: unknown): unknown {
    return result(Math.trunc(read(dividend)) % Math.trunc(read(divisor)));
  }

  pow(base: unknown, exponent: unknown): unknown {
    const [a, b] = [read(base), read(exponent)];
    return Number.isNaN(a) ? null : resultLike([base, exponent], a ** b);
  }

  abs(value: unknown): unknown {
    return resultLike([value], Math.abs(read(value)));
  }

  ceil(value: unknown): unknown {
    return result(Math.ceil(read(value)));
  }

  floor(value: unknown): unknown {
    return result(Math.floor(read(value)));
  }

  round(value: unknown): unknown {
    return result((this.#isSite ? halfAwayFromZero : halfToEven)(read(value)));
  }

  roundTo(places: unknown, value: unknown): unknown {
    const digits = Math.trunc(read(places));
    const scale = 10 ** Math.abs(digits);
    const round = this.#isSite ? (scaled: number) => halfAwayFromZero(withoutNoise(scaled)) : Math.round;
    const rounded = digits < 0 ? round(read(value) / scale) * scale : round(read(value) * scale) / scale;
    return doubleResult(rounded + 0);
  }

  toInteger(value: unknown): unknown {
    return result(Math.trunc(convert(value)));
  }

  toDouble(value: unknown): unknown {
    return doubleResult(convert(value));
  }

  toNumber(value: unknown): unknown {
    return toNumber(value);
  }

  getTotal(list: unknown, key?: unknown): unknown {
    const values = this.#valuesIn(list, key);
    return values === undefined ? null : resultLike(key == null ? [] : values.slice(0, 1), sum(values));
  }

  getAverage(list: unknown, key?: unknown): unknown {
    const values = this.#valuesIn(list, key);
    return values === undefined ? null : resultLike(values.slice(0, 1), sum(values) / values.length);
  }

  getRandom(): unknown {
    return double(this.#clock.random());
  }

  /** From `low` up to, but not including, `high`. It is an integer if both are. */
  random(low: unknown, high: unknown): unknown {
    const number = read(low) + this.#clock.random() * (read(high) - read(low));
    return [low, high].some((bound) => isDouble(toNumber(bound))) ? doubleResult(number) : result(Math.floor(number));
  }

  /** In VelocityTools, an item that lacks the key counts as 0. */
  #valuesIn(list: unknown, key: unknown): readonly unknown[] | undefined {
    const values = itemsOf(list)?.map((item) => (key == null ? item : valueAt(item, String(key))));
    if (this.#isSite) return values?.filter((value) => !isEmptyCell(value));
    return key == null ? values : values?.map((value) => value ?? 0);
  }
}

declareMembers(MathTool, {
  'add(Number first, Number... others): Number?': 'The sum.',
  'sub(Number first, Number second, Number... others): Number?': 'The first number less the others.',
  'mul(Number first, Number... others): Number?': 'The product.',
  'div(Number first, Number second, Number... others): Number?': 'The first number divided by the others.',
  'max(Number first, Number... others): Number?': 'The greatest.',
  'min(Number first, Number... others): Number?': 'The least.',
  'idiv(Number dividend, Number divisor): long?': 'The quotient of two integers, without its fraction.',
  'mod(Number dividend, Number divisor): long?': 'The remainder of two integers.',
  'pow(Number base, Number exponent): Number?': 'The base raised to a power.',
  'abs(Number value): Number?': 'The number without its sign.',
  'ceil(Number value): long?': 'The next integer up.',
  'floor(Number value): long?': 'The next integer down.',
  'round(Number value): long?': 'The nearest integer. In a site, a half goes away from zero.',
  'roundTo(int places, Number value): double?': 'The number rounded to so many places.',
  'toInteger(Object value): long?': 'The value as an integer, without its fraction.',
  'toDouble(Object value): double?': 'The value as a decimal.',
  'toNumber(Object value): Number?': 'The value as a number.',
  'getTotal(List<E> items, [Key key]): Number?': 'The sum of the items, or of that key of each.',
  'getAverage(List<E> items, [Key key]): Number?': 'The mean of the items, or of that key of each.',
  'getRandom(): double': 'A random number from 0 up to 1. Not in a site.',
  'random(Number low, Number high): Number?': 'A random number from low up to, but not including, high. Not in a site.',
});

/** NaN stands for "no number" all through a computation, and becomes null at its end. */
function read(value: unknown): number {
  return Number(operand(value) ?? NaN);
}

/** Templates use the null of a conversion to ask whether a text is a number, so that gets no warning. */
function convert(value: unknown): number {
  return Number(numericValue(toNumber(value)) ?? NaN);
}

function fold(values: unknown[], step: Step): unknown {
  return values.length === 0 ? null : result(values.map(read).reduce(step));
}

function sum(values: readonly unknown[]): number {
  return values.reduce<number>((total, value) => total + read(value), 0);
}

function isEmptyCell(value: unknown): boolean {
  return value == null || (isStringValue(value) && String(value).trim() === '');
}

function halfToEven(number: number): number {
  return Math.abs(number % 1) === 0.5 ? 2 * Math.round(number / 2) : Math.round(number);
}

function halfAwayFromZero(number: number): number {
  return Math.sign(number) * Math.round(Math.abs(number));
}

/** In doubles, 1.005 * 100 is a little less than 100.5. A double's first 15 digits are the ones to trust. */
function withoutNoise(number: number): number {
  return Math.abs(number) < 1e14 ? Number(number.toPrecision(15)) : number;
}

/** Adding 0 turns -0, which no integer is, into 0. */
function result(number: number): unknown {
  return Number.isInteger(number) && Math.abs(number) < 2 ** 63 ? integer(number + 0) : doubleResult(number);
}

function integer(number: number): number | bigint {
  return Number.isSafeInteger(number) ? number : BigInt(number);
}

function doubleResult(number: number): unknown {
  return Number.isNaN(number) ? null : double(number);
}

function resultLike(inputs: readonly unknown[], number: number): unknown {
  return inputs.some((input) => isDouble(toNumber(input))) ? doubleResult(number) : result(number);
}
