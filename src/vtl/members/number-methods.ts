import { ValueError } from '../errors.js';
import { checkIntegerDigits } from '../values/budget.js';
import {
  calculate,
  castToInteger,
  compareNumbers,
  double,
  integer,
  type Numeric,
  numberText,
  spendOnBigInteger,
} from '../values/numbers.js';
import { type Methods, MethodTable } from './method-table.js';
import { COMPARE_TO_OTHER_KIND, OBJECT_METHODS } from './object-methods.js';

type Integer = number | bigint;

const NUMBER_METHODS: Methods<Numeric> = {
  'intValue()': (number) => castToInteger(number, 32),
  'longValue()': (number) => castToInteger(number, 64),
  'shortValue()': (number) => (Number(castToInteger(number, 32)) << 16) >> 16,
  'byteValue()': (number) => (Number(castToInteger(number, 32)) << 24) >> 24,
  'doubleValue()': (number) => double(Number(number)),
  'floatValue()': (number) => double(nearestFloat(Number(number))),
};

/** Integer and Long are one class here. Velocity lets a template call static methods on any instance. */
export const INTEGER_METHODS = new MethodTable<Integer>(OBJECT_METHODS, NUMBER_METHODS, {
  'compareTo(long)': compareNumbers,
  'compare(long, long)': (_, a: Integer, b: Integer) => compareNumbers(a, b),
  'max(long, long)': (_, a: Integer, b: Integer) => (a > b ? a : b),
  'min(long, long)': (_, a: Integer, b: Integer) => (a < b ? a : b),
  'sum(long, long)': (self, a: Integer, b: Integer) => castToInteger(calculate('+', a, b)!, bitsOf(self)),
  'signum(long)': (_, number: Integer) => compareNumbers(number, 0),
  'bitCount(long)': (self, number: Integer) => unsignedText(self, number, 2).replaceAll('0', '').length,
  'parseInt(String)': (_, text: string) => parseInteger(text, 10, 32),
  'parseInt(String, int)': (_, text: string, radix: number) => parseInteger(text, radix, 32),
  'parseLong(String)': (_, text: string) => parseInteger(text, 10, 64),
  'parseLong(String, int)': (_, text: string, radix: number) => parseInteger(text, radix, 64),
  'decode(String)': (self, text: string) => decode(text, bitsOf(self)),
  'valueOf(long)': (_, number: Integer) => number,
  'valueOf(String)': (self, text: string) => parseInteger(text, 10, bitsOf(self)),
  'valueOf(String, int)': (self, text: string, radix: number) => parseInteger(text, radix, bitsOf(self)),
  'toString(long)': (_, number: Integer) => numberText(number),
  'toString(long, int)': (_, number: Integer, radix: number) => number.toString(isRadix(radix) ? radix : 10),
  'toHexString(long)': (self, number: Integer) => unsignedText(self, number, 16),
  'toOctalString(long)': (self, number: Integer) => unsignedText(self, number, 8),
  'toBinaryString(long)': (self, number: Integer) => unsignedText(self, number, 2),
  ...COMPARE_TO_OTHER_KIND,
});

/** An integer of more than 64 bits. */
export const BIG_INTEGER_METHODS = new MethodTable<bigint>(OBJECT_METHODS, NUMBER_METHODS, {
  'add(long)': (a, b: Integer) => calculate('+', a, b),
  'subtract(long)': (a, b: Integer) => calculate('-', a, b),
  'multiply(long)': (a, b: Integer) => calculate('*', a, b),
  'divide(long)': (a, b: Integer) => calculate('/', a, divisor(b)),
  'mod(long)': (a, b: Integer) => calculate('%', a, divisor(b)),
  'pow(int)': power,
  'negate()': (number) => -number,
  'abs()': (number) => (number < 0n ? -number : number),
  'signum()': (number) => compareNumbers(number, 0),
  'max(long)': (a, b: Integer) => (a > b ? a : b),
  'min(long)': (a, b: Integer) => (a < b ? a : b),
  'compareTo(long)': compareNumbers,
  'toString(int)': (number, radix: number) => {
    spendOnBigInteger(number);
    return number.toString(isRadix(radix) ? radix : 10);
  },
  ...COMPARE_TO_OTHER_KIND,
});

export const DOUBLE_METHODS = new MethodTable<Numeric>(OBJECT_METHODS, NUMBER_METHODS, {
  'compareTo(double)': (number, other: number) => compareDoubles(Number(number), other),
  'compare(double, double)': (_, a: number, b: number) => compareDoubles(a, b),
  'max(double, double)': (_, a: number, b: number) => double(Math.max(a, b)),
  'min(double, double)': (_, a: number, b: number) => double(Math.min(a, b)),
  'sum(double, double)': (_, a: number, b: number) => double(a + b),
  'isNaN()': (number) => Number.isNaN(number),
  'isNaN(double)': (_, number: number) => Number.isNaN(number),
  'isInfinite()': (number) => Math.abs(Number(number)) === Infinity,
  'isInfinite(double)': (_, number: number) => Math.abs(number) === Infinity,
  'isFinite(double)': (_, number: number) => Number.isFinite(number),
  'parseDouble(String)': (_, text: string) => parseDouble(text),
  'valueOf(String)': (_, text: string) => parseDouble(text),
  'valueOf(double)': (_, number: number) => double(number),
  'toString(double)': (_, number: number) => numberText(double(number)),
  ...COMPARE_TO_OTHER_KIND,
});

export const BOOLEAN_METHODS = new MethodTable<boolean>(OBJECT_METHODS, {
  'booleanValue()': (truth) => truth,
  'compareTo(boolean)': (truth, other: boolean) => Number(truth) - Number(other),
  'compare(boolean, boolean)': (_, a: boolean, b: boolean) => Number(a) - Number(b),
  'logicalAnd(boolean, boolean)': (_, a: boolean, b: boolean) => a && b,
  'logicalOr(boolean, boolean)': (_, a: boolean, b: boolean) => a || b,
  'logicalXor(boolean, boolean)': (_, a: boolean, b: boolean) => a !== b,
  'parseBoolean(String?)': (_, text: string | null) => text?.toLowerCase() === 'true',
  'valueOf(String?)': (_, text: string | null) => text?.toLowerCase() === 'true',
  'valueOf(boolean)': (_, truth: boolean) => truth,
  'toString(boolean)': (_, truth: boolean) => String(truth),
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

function parseInteger(text: string, radix: number, bits: 32 | 64): Integer {
  checkIntegerDigits(text.length);
  const digits = Array.from(text.replace(/^[-+]/, '').replace(/^0+(?=.)/, ''), (digit) => parseInt(digit, radix));
  if (isRadix(radix) && digits.length > 0 && digits.length <= bits && !digits.includes(NaN)) {
    const size = digits.reduce((sum, digit) => sum * BigInt(radix) + BigInt(digit), 0n);
    const value = text.startsWith('-') ? -size : size;
    if (BigInt.asIntN(bits, value) === value) return integer(value);
  }
  throw new ValueError(`"${text.slice(0, 40)}" is not a whole number of at most ${bits} bits.`);
}

function parseDouble(text: string): Numeric {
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
