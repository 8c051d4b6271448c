import { Decimal, groupDigits, type TieRule } from '../../../vtl/host.js';
import type { DecimalPattern } from './decimal-pattern.js';
import type { Symbols } from './symbols.js';

/** Java's `DecimalFormat.format`. */
export function formatDecimal(value: number | bigint, pattern: DecimalPattern, symbols: Symbols): string {
  if (Number.isNaN(value)) return 'NaN';
  const { prefix, suffix } = value < 0 || Object.is(value, -0) ? pattern.negative : pattern.positive;
  const scaled = typeof value === 'bigint' ? value * BigInt(pattern.multiplier) : value * pattern.multiplier;
  if (scaled === Infinity || scaled === -Infinity) return `${prefix}∞${suffix}`;
  const write = pattern.exponentDigits > 0 ? scientific : plain;
  return prefix + write(Decimal.of(scaled), halfEven(scaled), pattern, symbols) + suffix;
}

/** Java's `DecimalFormat.parse`: it reads a number from the start of `text`, and ignores what follows. */
export function parseDecimal(text: string, pattern: DecimalPattern, symbols: Symbols): number | undefined {
  const readings = [pattern.negative, pattern.positive].map(({ prefix, suffix }, index) => {
    if (!text.startsWith(prefix)) return undefined;
    const rest = text.slice(prefix.length);
    const plainSigns = rest.replace(/\D/g, (sign) => plainSign(sign, symbols));
    const number = /^(?:\d+(?:,\d+)*(?:\.\d*)?|\.\d+)(?:E-?\d+)?/.exec(plainSigns)?.[0];
    if (number === undefined || !rest.startsWith(suffix, number.length)) return undefined;
    return (Number(number.replaceAll(',', '')) * (index === 0 ? -1 : 1)) / pattern.multiplier;
  });
  return readings[0] ?? readings[1];
}

function plainSign(sign: string, { group, decimal }: Symbols): string {
  if (sign === decimal) return '.';
  if (sign === group) return ',';
  return sign === '.' || sign === ',' ? ' ' : sign;
}

/** A double such as 0.15 only looks like a tie: its exact value, a little more or less, decides. */
function halfEven(value: number | bigint): TieRule {
  return (lower) => {
    if (typeof value === 'bigint') return lower % 2n === 1n;
    const [exact, shortest] = [significand(value, 100), significand(value)];
    return exact === shortest ? lower % 2n === 1n : exact > shortest;
  };
}

function significand(value: number, places?: number): string {
  return value.toExponential(places).replace(/\.?0*e.*/, '');
}

function plain(value: Decimal, tie: TieRule, pattern: DecimalPattern, symbols: Symbols): string {
  const { whole, fraction } = value.round(pattern.maxFraction, tie).parts();
  const wholeDigits = whole.padStart(pattern.minWhole, '0');
  const fractionDigits = fraction.padEnd(pattern.minFraction, '0');
  const grouped = pattern.groupSize > 0 ? groupDigits(wholeDigits, pattern.groupSize, symbols.group) : wholeDigits;
  return joined(grouped || (fractionDigits === '' ? '0' : ''), fractionDigits, pattern, symbols);
}

function scientific(value: Decimal, tie: TieRule, pattern: DecimalPattern, symbols: Symbols): string {
  const { minWhole, maxWhole, minFraction, maxFraction, exponentDigits } = pattern;
  const rounded = value.round(maxWhole + maxFraction - 1 - value.exponent, tie);
  // In engineering notation, such as ##0.#E0, the exponent is a multiple of the number of whole digits.
  const engineering = maxWhole > 1 && maxWhole > minWhole;
  const wanted = engineering ? Math.floor(rounded.exponent / maxWhole) * maxWhole : rounded.exponent - minWhole + 1;
  const exponent = rounded.isZero ? 0 : wanted;
  const { whole, fraction } = rounded.shift(-exponent).parts();
  const wholeDigits = whole.padStart(engineering ? 1 : minWhole, '0');
  const fractionDigits = fraction.padEnd(minWhole + minFraction - wholeDigits.length, '0');
  const exponentText = (exponent < 0 ? '-' : '') + String(Math.abs(exponent)).padStart(exponentDigits, '0');
  return `${joined(wholeDigits, fractionDigits, pattern, symbols)}E${exponentText}`;
}

function joined(whole: string, fraction: string, { alwaysPoint }: DecimalPattern, { decimal }: Symbols): string {
  return fraction === '' && !alwaysPoint ? whole : whole + decimal + fraction;
}
