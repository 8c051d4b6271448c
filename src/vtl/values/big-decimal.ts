import { ValueError } from '../errors.js';
import { doubleText } from '../java/double-text.js';
import type { ArithmeticOperator } from '../syntax/ast.js';
import { checkIntegerDigits, spendOnText } from './budget.js';
import { BoxedDouble, isInteger, type Numeric, spendOnBigInteger } from './numbers.js';

/** Says whether to round away from zero. `half` is negative, 0 or positive as the rest is below, at or above a half. */
export type Rounding = (half: number, isNegative: boolean, isOdd: boolean) => boolean;

export const HALF_DOWN: Rounding = (half) => half > 0;

const SPELLING = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([-+]?\d{1,9}))?$/;

/**
 * Java's exact decimal, which Velocity 2 makes of text that is used as a number. It keeps its number of places, so
 * `"2.50" * 2` is `5.000`. Code that does not know this class takes it for the nearest double.
 */
export class BigDecimal extends BoxedDouble {
  readonly unscaled: bigint;
  /** The number of places after the point. A negative one stands for zeros before it. */
  readonly scale: number;

  constructor(unscaled: bigint, scale: number) {
    spendOnBigInteger(unscaled);
    super(Number(`${unscaled}e${-scale}`));
    this.unscaled = unscaled;
    this.scale = scale;
  }

  /** Undefined for a text that spells no number. */
  static parse(text: string): BigDecimal | undefined {
    spendOnText(text.length);
    const [spelled, sign, whole, fraction = '', exponent = 0] = SPELLING.exec(text) ?? [];
    if (spelled === undefined) return undefined;
    checkIntegerDigits(text.length);
    return new BigDecimal(BigInt(sign! + whole! + fraction), fraction.length - Number(exponent));
  }

  /** Velocity goes by way of a double for an integer of up to 64 bits, so 2 becomes 2.0. */
  static of(number: Numeric): BigDecimal {
    if (number instanceof BigDecimal) return number;
    if (isPast64Bits(number)) return new BigDecimal(number, 0);
    const decimal = BigDecimal.parse(doubleText(Number(number)));
    if (decimal === undefined) throw new ValueError(`${Number(number)} has no exact decimal value.`);
    return decimal;
  }

  get digits(): string {
    return String(magnitude(this.unscaled));
  }

  negate(): BigDecimal {
    return new BigDecimal(-this.unscaled, this.scale);
  }

  /** Null for a division by zero. A quotient has as many places as this number. */
  calculate(operator: ArithmeticOperator, other: BigDecimal): BigDecimal | null {
    if (operator === '*') return new BigDecimal(this.unscaled * other.unscaled, this.scale + other.scale);
    if (operator === '-') return this.calculate('+', other.negate());
    if (operator === '+') {
      const scale = Math.max(this.scale, other.scale);
      return new BigDecimal(this.withScale(scale).unscaled + other.withScale(scale).unscaled, scale);
    }
    if (other.unscaled === 0n) return null;
    if (operator === '/') return this.divide(other, this.scale, HALF_DOWN);
    throw new ValueError(
      '% cannot take an exact decimal, such as text that is used as a number.',
      'Make it an integer first: #set($n = 0) #set($n = $n.parseInt($text)).',
    );
  }

  /** Without `rounding`, a result that is not exact is an error. */
  divide(divisor: BigDecimal, scale: number, rounding?: Rounding): BigDecimal {
    const shift = scale - this.scale + divisor.scale;
    const dividend = this.unscaled * powerOfTen(shift);
    const unit = divisor.unscaled * powerOfTen(-shift);
    const [quotient, rest] = [dividend / unit, dividend % unit];
    if (rest === 0n) return new BigDecimal(quotient, scale);
    if (rounding === undefined) throw new ValueError(`${this} would have to be rounded.`);
    const isNegative = dividend < 0n !== unit < 0n;
    const isAway = rounding(Number(magnitude(rest * 2n) - magnitude(unit)), isNegative, quotient % 2n !== 0n);
    return new BigDecimal(quotient + (isAway ? (isNegative ? -1n : 1n) : 0n), scale);
  }

  withScale(scale: number, rounding?: Rounding): BigDecimal {
    return scale === this.scale ? this : this.divide(new BigDecimal(1n, 0), scale, rounding);
  }

  compareTo(other: BigDecimal): number {
    if (this.value !== other.value) return this.value < other.value ? -1 : 1;
    return Math.sign(Number(this.calculate('-', other)!.unscaled));
  }

  toPlainString(): string {
    const { digits, scale, unscaled } = this;
    if (scale <= 0) return String(unscaled * powerOfTen(-scale));
    checkIntegerDigits(scale);
    const padded = digits.padStart(scale + 1, '0');
    return `${unscaled < 0n ? '-' : ''}${padded.slice(0, -scale)}.${padded.slice(-scale)}`;
  }

  /** As in Java, it has an exponent if the scale is negative or the number is very small. */
  override toString(): string {
    const { digits, scale, unscaled } = this;
    const exponent = digits.length - 1 - scale;
    if (scale >= 0 && exponent >= -6) return this.toPlainString();
    const mantissa = digits.length > 1 ? `${digits[0]}.${digits.slice(1)}` : digits;
    return `${unscaled < 0n ? '-' : ''}${mantissa}E${exponent < 0 ? '' : '+'}${exponent}`;
  }
}

/** Whether Velocity 2 works with these two as BigDecimals. */
export function needsBigDecimal(x: Numeric, y: Numeric): boolean {
  if (x instanceof BigDecimal || y instanceof BigDecimal) return true;
  return (isPast64Bits(x) && !isInteger(y)) || (isPast64Bits(y) && !isInteger(x));
}

function isPast64Bits(number: Numeric): number is bigint {
  return typeof number === 'bigint' && BigInt.asIntN(64, number) !== number;
}

function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** 1 for an exponent below zero. */
function powerOfTen(exponent: number): bigint {
  if (exponent <= 0) return 1n;
  checkIntegerDigits(exponent);
  const power = 10n ** BigInt(exponent);
  spendOnBigInteger(power);
  return power;
}
