import { ValueError } from '../errors.js';
import { BigDecimal, HALF_DOWN, type Rounding } from '../values/big-decimal.js';
import { integer } from '../values/numbers.js';
import { method, MethodTable } from './method-table.js';
import { NUMBER_METHODS } from './number-methods.js';
import { COMPARE_TO_OTHER_KIND, OBJECT_METHODS } from './object-methods.js';

/** By the value of Java's constants: UP, DOWN, CEILING, FLOOR, HALF_UP, HALF_DOWN, HALF_EVEN and UNNECESSARY. */
const ROUNDINGS: readonly (Rounding | undefined)[] = [
  () => true,
  () => false,
  (_, isNegative) => !isNegative,
  (_, isNegative) => isNegative,
  (half) => half >= 0,
  HALF_DOWN,
  (half, _, isOdd) => half > 0 || (half === 0 && isOdd),
  undefined,
];

export const BIG_DECIMAL_METHODS = new MethodTable<BigDecimal>(OBJECT_METHODS, NUMBER_METHODS, {
  'add(BigDecimal other): Number': method('The sum.', (a, b: BigDecimal) => a.calculate('+', b)),
  'subtract(BigDecimal other): Number': method('The difference.', (a, b: BigDecimal) => a.calculate('-', b)),
  'multiply(BigDecimal other): Number': method('The product.', (a, b: BigDecimal) => a.calculate('*', b)),
  'divide(BigDecimal other, int scale, int rounding): Number': method(
    'The quotient, rounded to a number of places.',
    (a, b: BigDecimal, scale: number, rounding: number) => {
      if (b.unscaled === 0n) throw new ValueError('Division by zero.');
      return a.divide(b, scale, roundingOf(rounding));
    },
  ),
  'negate(): Number': method('The number with the other sign.', (number) => number.negate()),
  'abs(): Number': method('The number without its sign.', (number) =>
    number.unscaled < 0n ? number.negate() : number,
  ),
  'signum(): int': method('The sign: -1, 0 or 1.', ({ unscaled }) => Math.sign(Number(unscaled))),
  'max(BigDecimal other): Number': method('The greater of the two.', (a, b: BigDecimal) =>
    a.compareTo(b) < 0 ? b : a,
  ),
  'min(BigDecimal other): Number': method('The lesser of the two.', (a, b: BigDecimal) => (a.compareTo(b) > 0 ? b : a)),
  'compareTo(BigDecimal other): int': method(
    '-1, 0 or 1, as this number is less, equal or greater.',
    (a, b: BigDecimal) => a.compareTo(b),
  ),
  'scale(): int': method('The number of places after the point.', ({ scale }) => scale),
  'precision(): int': method('The number of digits.', ({ digits }) => digits.length),
  'setScale(int scale): Number': method(
    'With this number of places. It fails if digits would be lost.',
    (number, scale: number) => number.withScale(scale),
  ),
  'setScale(int scale, int rounding): Number': method(
    'Rounded to this number of places. 4 rounds a half up.',
    (number, scale: number, rounding: number) => number.withScale(scale, roundingOf(rounding)),
  ),
  'stripTrailingZeros(): Number': method('Without the zeros at its end.', stripZeros),
  'toBigInteger(): long': method('The number without its fraction.', (number) =>
    integer(number.withScale(0, ROUNDINGS[1]).unscaled),
  ),
  'toPlainString(): String': method('The number as text, with no exponent.', (number) => number.toPlainString()),
  ...COMPARE_TO_OTHER_KIND,
});

function roundingOf(constant: number): Rounding | undefined {
  if (constant in ROUNDINGS) return ROUNDINGS[constant];
  throw new ValueError(`${constant} is no rounding mode.`, 'The modes run from 0 to 7. 4 rounds a half up.');
}

function stripZeros(number: BigDecimal): BigDecimal {
  if (number.unscaled === 0n) return new BigDecimal(0n, 0);
  const { digits, scale } = number;
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return number.withScale(scale - (digits.length - end));
}
