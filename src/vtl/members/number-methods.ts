import { ValueError } from '../errors.js';
import { checkIntegerDigits } from '../values/budget.js';
import {
  calculate,
  castToInteger,
  compareNumbers,
  double,
  integer,
  numberText,
  type Numeric,
  spendOnBigInteger,
} from '../values/numbers.js';
import { method, type Methods, MethodTable } from './method-table.js';
import { COMPARE_TO_OTHER_KIND, OBJECT_METHODS } from './object-methods.js';

type Integer = number | bigint;

export const NUMBER_METHODS: Methods<Numeric> = {
  'intValue(): int': method('The number as a 32-bit integer.', (number) => castToInteger(number, 32)),
  'longValue(): long': method('The number as a 64-bit integer.', (number) => castToInteger(number, 64)),
  'shortValue(): int': method(
    'The number as a 16-bit integer.',
    (number) => (Number(castToInteger(number, 32)) << 16) >> 16,
  ),
  'byteValue(): int': method(
    'The number as an 8-bit integer.',
    (number) => (Number(castToInteger(number, 32)) << 24) >> 24,
  ),
  'doubleValue(): double': method('The number as a decimal.', (number) => double(Number(number))),
  'floatValue(): double': method('The number as a decimal of single precision.', (number) =>
    double(nearestFloat(Number(number))),
  ),
};

/** Integer and Long are one class here. Velocity lets a template call static methods on any instance. */
export const INTEGER_METHODS = new MethodTable<Integer>(OBJECT_METHODS, NUMBER_METHODS, {
  'compareTo(long other): int': method('-1, 0 or 1, as this number is less, equal or greater.', compareNumbers),
  'compare(long a, long b): int': method(
    '-1, 0 or 1, as a is less than, equal to or greater than b.',
    (_, a: Integer, b: Integer) => compareNumbers(a, b),
  ),
  'max(long a, long b): long': method('The greater of the arguments.', (_, a: Integer, b: Integer) => (a > b ? a : b)),
  'min(long a, long b): long': method('The lesser of the arguments.', (_, a: Integer, b: Integer) => (a < b ? a : b)),
  'sum(long a, long b): long': method('The sum of the arguments.', (self, a: Integer, b: Integer) =>
    castToInteger(calculate('+', a, b)!, bitsOf(self)),
  ),
  'signum(long number): int': method('The sign of the argument: -1, 0 or 1.', (_, number: Integer) =>
    compareNumbers(number, 0),
  ),
  'bitCount(long number): int': method(
    'How many bits of the argument are 1.',
    (self, number: Integer) => unsignedText(self, number, 2).replaceAll('0', '').length,
  ),
  'parseInt(String text): int': method('The 32-bit integer that a text spells.', (_, text: string) =>
    parseInteger(text, 10, 32),
  ),
  'parseInt(String text, int radix): int': method('The same, in another base.', (_, text: string, radix: number) =>
    parseInteger(text, radix, 32),
  ),
  'parseLong(String text): long': method('The 64-bit integer that a text spells.', (_, text: string) =>
    parseInteger(text, 10, 64),
  ),
  'parseLong(String text, int radix): long': method('The same, in another base.', (_, text: string, radix: number) =>
    parseInteger(text, radix, 64),
  ),
  'decode(String text): long': method(
    'The integer that a decimal, hexadecimal or octal text spells.',
    (self, text: string) => decode(text, bitsOf(self)),
  ),
  'valueOf(long number): long': method('The argument.', (_, number: Integer) => number),
  'valueOf(String text): long': method('The integer that a text spells.', (self, text: string) =>
    parseInteger(text, 10, bitsOf(self)),
  ),
  'valueOf(String text, int radix): long': method('The same, in another base.', (self, text: string, radix: number) =>
    parseInteger(text, radix, bitsOf(self)),
  ),
  'toString(long number): String': method('The argument as text.', (_, number: Integer) => numberText(number)),
  'toString(long number, int radix): String': method(
    'The argument as text in another base.',
    (_, number: Integer, radix: number) => number.toString(isRadix(radix) ? radix : 10),
  ),
  'toHexString(long number): String': method('The argument in base 16, without a sign.', (self, number: Integer) =>
    unsignedText(self, number, 16),
  ),
  'toOctalString(long number): String': method('The argument in base 8, without a sign.', (self, number: Integer) =>
    unsignedText(self, number, 8),
  ),
  'toBinaryString(long number): String': method('The argument in base 2, without a sign.', (self, number: Integer) =>
    unsignedText(self, number, 2),
  ),
  ...COMPARE_TO_OTHER_KIND,
});

/** An integer of more than 64 bits. */
export const BIG_INTEGER_METHODS = new MethodTable<bigint>(OBJECT_METHODS, NUMBER_METHODS, {
  'add(long other): long': method('The sum.', (a, b: Integer) => calculate('+', a, b)),
  'subtract(long other): long': method('The difference.', (a, b: Integer) => calculate('-', a, b)),
  'multiply(long other): long': method('The product.', (a, b: Integer) => calculate('*', a, b)),
  'divide(long other): long': method('The quotient, without its fraction.', (a, b: Integer) =>
    calculate('/', a, divisor(b)),
  ),
  'mod(long other): long': method('The remainder, which is never negative.', (a, b: Integer) =>
    calculate('%', a, divisor(b)),
  ),
  'pow(int exponent): long': method('The number raised to a power.', power),
  'negate(): long': method('The number with the other sign.', (number) => -number),
  'abs(): long': method('The number without its sign.', (number) => (number < 0n ? -number : number)),
  'signum(): int': method('The sign: -1, 0 or 1.', (number) => compareNumbers(number, 0)),
  'max(long other): long': method('The greater of the two.', (a, b: Integer) => (a > b ? a : b)),
  'min(long other): long': method('The lesser of the two.', (a, b: Integer) => (a < b ? a : b)),
  'compareTo(long other): int': method('-1, 0 or 1, as this number is less, equal or greater.', compareNumbers),
  'toString(int radix): String': method('The number as text in another base.', (number, radix: number) => {
    spendOnBigInteger(number);
    return number.toString(isRadix(radix) ? radix : 10);
  }),
  ...COMPARE_TO_OTHER_KIND,
});

export const DOUBLE_METHODS = new MethodTable<Numeric>(OBJECT_METHODS, NUMBER_METHODS, {
  'compareTo(double other): int': method(
    '-1, 0 or 1, as this number is less, equal or greater.',
    (number, other: number) => compareDoubles(Number(number), other),
  ),
  'compare(double a, double b): int': method(
    '-1, 0 or 1, as a is less than, equal to or greater than b.',
    (_, a: number, b: number) => compareDoubles(a, b),
  ),
  'max(double a, double b): double': method('The greater of the arguments.', (_, a: number, b: number) =>
    double(Math.max(a, b)),
  ),
  'min(double a, double b): double': method('The lesser of the arguments.', (_, a: number, b: number) =>
    double(Math.min(a, b)),
  ),
  'sum(double a, double b): double': method('The sum of the arguments.', (_, a: number, b: number) => double(a + b)),
  'isNaN(): boolean': method('Whether it is "not a number".', (number) => Number.isNaN(number)),
  'isNaN(double number): boolean': method('Whether the argument is "not a number".', (_, number: number) =>
    Number.isNaN(number),
  ),
  'isInfinite(): boolean': method('Whether it is infinite.', (number) => Math.abs(Number(number)) === Infinity),
  'isInfinite(double number): boolean': method(
    'Whether the argument is infinite.',
    (_, number: number) => Math.abs(number) === Infinity,
  ),
  'isFinite(double number): boolean': method('Whether the argument is finite.', (_, number: number) =>
    Number.isFinite(number),
  ),
  'parseDouble(String text): double': method('The decimal that a text spells.', (_, text: string) => parseDouble(text)),
  'valueOf(String text): double': method('The decimal that a text spells.', (_, text: string) => parseDouble(text)),
  'valueOf(double number): double': method('The argument as a decimal.', (_, number: number) => double(number)),
  'toString(double number): String': method('The argument as text.', (_, number: number) => numberText(double(number))),
  ...COMPARE_TO_OTHER_KIND,
});

export const BOOLEAN_METHODS = new MethodTable<boolean>(OBJECT_METHODS, {
  'booleanValue(): boolean': method('The same value.', (truth) => truth),
  'compareTo(boolean other): int': method(
    '-1, 0 or 1, where false comes before true.',
    (truth, other: boolean) => Number(truth) - Number(other),
  ),
  'compare(boolean a, boolean b): int': method(
    '-1, 0 or 1 for the arguments, where false comes before true.',
    (_, a: boolean, b: boolean) => Number(a) - Number(b),
  ),
  'logicalAnd(boolean a, boolean b): boolean': method(
    'Whether both arguments are true.',
    (_, a: boolean, b: boolean) => a && b,
  ),
  'logicalOr(boolean a, boolean b): boolean': method(
    'Whether either argument is true.',
    (_, a: boolean, b: boolean) => a || b,
  ),
  'logicalXor(boolean a, boolean b): boolean': method(
    'Whether exactly one argument is true.',
    (_, a: boolean, b: boolean) => a !== b,
  ),
  'parseBoolean(String? text): boolean': method(
    'Whether a text is "true", in any case.',
    (_, text: string | null) => text?.toLowerCase() === 'true',
  ),
  'valueOf(String? text): boolean': method(
    'Whether a text is "true", in any case.',
    (_, text: string | null) => text?.toLowerCase() === 'true',
  ),
  'valueOf(boolean value): boolean': method('The argument.', (_, truth: boolean) => truth),
  'toString(boolean value): String': method('The argument as text.', (_, truth: boolean) => String(truth)),
  ...COMPARE_TO_OTHER_KIND,
});

/** Whether Java would hold this number as an Integer or as a Long. */
function bitsOf(number: Integer): 32 | 64 {
  return castToInteger(number, 32) === number ? 32 : 64;
}

function divisor(number: Integer): Integer {
  if (number === 0) throw new ValueError('Division by zero.');
  return number;
}

function power(base: bigint, exponent: number): Integer {
  if (exponent < 0) throw new ValueError('The exponent must not be negative.');
  checkIntegerDigits((numberText(base).length - 2) * exponent);
  const result = base ** BigInt(exponent);
  spendOnBigInteger(result);
  return integer(result);
}

/** Reads `0x1F` and `#1F` as hexadecimal, and `017` as octal. */
function decode(text: string, bits: 32 | 64): Integer {
  const [, sign = '', prefix, digits = ''] = /^([-+]?)(0[xX]|#|0(?=.))?(.*)$/s.exec(text)!;
  return parseInteger((sign || '+') + digits, prefix === undefined ? 10 : prefix === '0' ? 8 : 16, bits);
}

function unsignedText(self: Integer, number: Integer, radix: number): string {
  return BigInt.asUintN(Math.max(bitsOf(self), bitsOf(number)), BigInt(number)).toString(radix);
}

function isRadix(radix: number): boolean {
  return radix >= 2 && radix <= 36;
}

export function parseInteger(text: string, radix: number, bits: 32 | 64): Integer {
  checkIntegerDigits(text.length);
  const digits = Array.from(text.replace(/^[-+]/, '').replace(/^0+(?=.)/, ''), (digit) => parseInt(digit, radix));
  if (isRadix(radix) && digits.length > 0 && digits.length <= bits && !digits.includes(NaN)) {
    const size = digits.reduce((sum, digit) => sum * BigInt(radix) + BigInt(digit), 0n);
    const value = text.startsWith('-') ? -size : size;
    if (BigInt.asIntN(bits, value) === value) return integer(value);
  }
  throw new ValueError(`"${text.slice(0, 40)}" is not a whole number of at most ${bits} bits.`);
}

export function parseDouble(text: string): Numeric {
  const number = /^[-+]?(?:NaN$|Infinity$|(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?(?=[dDfF]?$))/.exec(text.trim());
  if (number === null) throw new ValueError(`"${text.slice(0, 40)}" is not a number.`);
  return double(Number(number[0]));
}

/** Java's total order: -0.0 is below 0.0, and NaN is above everything. */
function compareDoubles(a: number, b: number): number {
  if (Object.is(a, b)) return 0;
  return a < b || Number.isNaN(b) || (a === b && Object.is(a, -0)) ? -1 : 1;
}

/** The double that prints as the float would. */
function nearestFloat(number: number): number {
  const float = Math.fround(number);
  for (let digits = 1; digits < 10 && float !== 0; digits++) {
    const short = Number(float.toPrecision(digits));
    if (Math.fround(short) === float) return short;
  }
  return float;
}
