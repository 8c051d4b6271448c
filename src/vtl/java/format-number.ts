import { Decimal, groupDigits } from './decimal.js';

/** The parts of one `%…` in a format that shape a number. */
export interface Specifier {
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  /** In lower case. */
  readonly conversion: string;
}

/** `%d`, `%x` and `%o`. */
export function formatInteger(value: bigint, specifier: Specifier): string {
  const { flags, conversion } = specifier;
  if (conversion === 'd') return signed(grouped(String(value < 0n ? -value : value), flags), value < 0n, specifier);
  const bits = [32, 64].find((size) => BigInt.asIntN(size, value) === value);
  const shown = bits === undefined ? value : BigInt.asUintN(bits, value);
  const [radix, prefix] = conversion === 'x' ? [16, '0x'] : [8, '0'];
  const digits = (shown < 0n ? -shown : shown).toString(radix);
  return signed(digits, shown < 0n, specifier, flags.includes('#') ? prefix : '');
}

/** `%f`, `%e` and `%g`. */
export function formatDouble(value: number, specifier: Specifier): string {
  if (Number.isNaN(value)) return 'NaN';
  const negative = value < 0 || Object.is(value, -0);
  if (!Number.isFinite(value)) return signed('Infinity', negative, { ...specifier, width: 0 });
  const { flags, precision = 6, conversion } = specifier;
  const write = conversion === 'f' ? fixed : conversion === 'e' ? scientific : general;
  return signed(write(Decimal.of(value), precision, flags), negative, specifier);
}

function fixed(value: Decimal, places: number, flags: string): string {
  const { whole, fraction } = value.round(places).parts();
  const point = places > 0 || flags.includes('#') ? '.' : '';
  return grouped(whole || '0', flags) + point + fraction.padEnd(places, '0');
}

function scientific(value: Decimal, places: number, flags: string): string {
  const { exponent } = value.round(places - value.exponent);
  const exponentDigits = String(Math.abs(exponent)).padStart(2, '0');
  return `${fixed(value.shift(-exponent), places, flags)}e${exponent < 0 ? '-' : '+'}${exponentDigits}`;
}

function general(value: Decimal, precision: number, flags: string): string {
  const places = Math.max(precision - 1, 0);
  const { exponent } = value.round(places - value.exponent);
  return exponent < -4 || exponent > places ? scientific(value, places, flags) : fixed(value, places - exponent, flags);
}

function grouped(digits: string, flags: string): string {
  return flags.includes(',') ? groupDigits(digits, 3, ',') : digits;
}

function signed(digits: string, negative: boolean, { flags, width }: Specifier, prefix = ''): string {
  const plus = ['+', ' '].find((flag) => flags.includes(flag)) ?? '';
  const [before, after] = !negative ? [plus, ''] : flags.includes('(') ? ['(', ')'] : ['-', ''];
  const room = flags.includes('0') ? width - before.length - prefix.length - after.length : 0;
  return before + prefix + digits.padStart(room, '0') + after;
}
