import { ValueError } from '../errors.js';
import { doubleText } from '../java/double-text.js';
import type { ArithmeticOperator } from '../syntax/ast.js';
import { checkIntegerDigits, spend } from './budget.js';
import { WrittenNumber } from './written-number.js';

/** A Java double in an object. One with a whole value needs that, as JavaScript cannot tell it from an integer. */
export class BoxedDouble {
  readonly value: number;

  constructor(value: number) {
    this.value = value;
  }

  toString(): string {
    return doubleText(this.value);
  }

  valueOf(): number {
    return this.value;
  }

  toJSON(): number {
    return this.value;
  }
}

/** Integers are safe JavaScript integers, or bigints beyond those. Every other number is a double. */
export type Numeric = number | bigint | BoxedDouble;

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);

/** A Java double, even when whole: `double(2)` prints as `2.0`. */
export function double(value: number): number | BoxedDouble {
  return Number.isSafeInteger(value) ? new BoxedDouble(value) : value;
}

export function integer(value: bigint): number | bigint {
  return value >= -MAX_SAFE && value <= MAX_SAFE ? Number(value) : value;
}

/** The value as a number, if it is one. */
export function asNumeric(value: unknown): Numeric | undefined {
  if (typeof value === 'number' || value instanceof BoxedDouble) return value;
  if (typeof value === 'bigint') return integer(value);
  if (value instanceof WrittenNumber) return value.isInteger ? asNumeric(value.value) : double(Number(value.value));
  return undefined;
}

export function isInteger(value: Numeric): value is number | bigint {
  return typeof value === 'bigint' || Number.isSafeInteger(value);
}

/** The value as a Java int, if it is one. */
export function asInt(value: unknown): number | undefined {
  const number = asNumeric(value);
  return typeof number === 'number' && (number | 0) === number ? number : undefined;
}

export function numberText(value: Numeric): string {
  if (typeof value === 'bigint') spendOnBigInteger(value);
  return isInteger(value) ? String(value) : doubleText(Number(value));
}

/** Negative, zero or positive. As in Velocity, NaN is equal to everything. */
export function compareNumbers(left: Numeric, right: Numeric): number {
  const exact = isInteger(left) && isInteger(right);
  const a = exact ? left : Number(left);
  const b = exact ? right : Number(right);
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Java's cast to an integer of so many bits: integers wrap, and doubles stop at the ends. */
export function castToInteger(value: Numeric, bits: 32 | 64): number | bigint {
  if (isInteger(value)) return integer(BigInt.asIntN(bits, BigInt(value)));
  const whole = Math.trunc(Number(value)) || 0;
  const bound = 1n << BigInt(bits - 1);
  return integer(whole >= bound ? bound - 1n : whole < -bound ? -bound : BigInt(whole));
}

/** Null for a division by zero. Integers never overflow. */
export function calculate(operator: ArithmeticOperator, left: Numeric, right: Numeric): Numeric | null {
  if ((operator === '/' || operator === '%') && Number(right) === 0) return null;
  if (!isInteger(left) || !isInteger(right)) return double(apply(operator, Number(left), Number(right)));
  if (typeof left === 'number' && typeof right === 'number') {
    const result = operator === '/' ? (left - (left % right)) / right : apply(operator, left, right);
    // Adding zero turns -0 into 0.
    if (Number.isSafeInteger(result)) return result + 0;
  }
  const result = applyExactly(operator, BigInt(left), BigInt(right));
  spendOnBigInteger(result);
  return integer(result);
}

function apply(operator: ArithmeticOperator, left: number, right: number): number {
  switch (operator) {
    case '+':
      return left + right;
    case '-':
      return left - right;
    case '*':
      return left * right;
    case '/':
      return left / right;
    case '%':
      return left % right;
  }
}

function applyExactly(operator: ArithmeticOperator, left: bigint, right: bigint): bigint {
  switch (operator) {
    case '+':
      return left + right;
    case '-':
      return left - right;
    case '*':
      return left * right;
    case '/':
      spendOnBigInteger(left);
      return left / right;
    case '%':
      spendOnBigInteger(left);
      return remainder(left, right);
  }
}

/** Past 64 bits Velocity takes BigInteger's modulus, which is never negative. */
function remainder(left: bigint, right: bigint): bigint {
  if (BigInt.asIntN(64, left) === left && BigInt.asIntN(64, right) === right) return left % right;
  if (right < 0n) throw new ValueError('The right side of % must be positive when an operand is this large.');
  return ((left % right) + right) % right;
}

export function spendOnBigInteger(value: bigint): void {
  const digits = Math.floor(value.toString(16).length * Math.log10(16));
  checkIntegerDigits(digits);
  spend(Math.floor(digits / 8 + (digits / 512) ** 2));
}
