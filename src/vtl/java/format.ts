import { doubleText } from './double-text.js';
import { formatDouble, formatInteger, type Specifier } from './format-number.js';

/** A bigint is any Java integer, and a number is a double. */
export type FormatArgument = null | boolean | string | bigint | number;

const SPECIFIER = /%(?:(\d+)\$)?([-#+ 0,(<]*)(\d+)?(?:\.(\d+))?([^]?)/g;
/** Far above real use; it keeps a typo such as `%999999999d` from exhausting memory. */
const MAX_WIDTH = 100_000;

/** The flags that each conversion takes. */
const FLAGS: Readonly<Record<string, string>> = {
  s: '-<',
  b: '-<',
  c: '-<',
  d: '-<+ 0,(',
  x: '-<#0',
  o: '-<#0',
  f: '-<#+ 0,(',
  e: '-<#+ 0(',
  g: '-<+ 0,(',
  '%': '-',
  n: '',
};

/** Java's `String.format` in the root locale, less `%t`, `%h` and `%a`. */
export function format(pattern: string, args: readonly FormatArgument[]): string {
  let next = 0;
  let current = -1;
  return pattern.replace(SPECIFIER, (written, position?: string, ...rest: [string, string?, string?, string?]) => {
    const [flags, width, precision, letter = ''] = rest;
    const conversion = 'SBCXEG'.includes(letter) ? letter.toLowerCase() : letter;
    const specifier = { flags, conversion, width: Number(width ?? 0), precision: precision ? +precision : undefined };
    const fault = faultIn(specifier);
    if (fault !== undefined) throw new Error(`"${written}" in the format "${pattern}" ${fault}.`);
    if (conversion === 'n') return '\n';
    if (conversion === '%') return pad('%', specifier);
    if (!flags.includes('<')) current = position === undefined ? next++ : Number(position) - 1;
    const argument = args[current];
    if (argument === undefined) throw new Error(`"${written}" in the format "${pattern}" has no argument.`);
    const text = convert(argument, specifier);
    if (text === undefined) throw new Error(`${mismatch(written, conversion, argument)}.`);
    return pad(conversion === letter ? text : text.toUpperCase(), specifier);
  });
}

function faultIn({ flags, width, precision, conversion }: Specifier): string | undefined {
  const allowed = FLAGS[conversion];
  if (allowed === undefined) return 'is not one of %s %d %f %e %g %x %o %c %b %n; write %% for a percent sign';
  const invalid = [...flags].find((flag, index) => !allowed.includes(flag) || flags.indexOf(flag) < index);
  if (invalid !== undefined) return `cannot take the flag "${invalid}"; write %% for a percent sign`;
  if (/-.*0|0.*-|\+.* | .*\+/.test(flags)) return 'has flags that contradict each other';
  if (width === 0 && /[-0]/.test(flags)) return 'needs a width';
  if (width > 0 && conversion === 'n') return 'cannot take a width';
  if (precision !== undefined && !'sbfeg'.includes(conversion)) return 'cannot take a precision';
  return Math.max(width, precision ?? 0) > MAX_WIDTH ? `is wider than the limit of ${MAX_WIDTH}` : undefined;
}

/** Undefined where the conversion does not take this type. */
function convert(value: FormatArgument, specifier: Specifier): string | undefined {
  const { conversion, precision } = specifier;
  if (conversion === 'b') return String(value !== null && value !== false).slice(0, precision);
  if (conversion === 's' || value === null) return textOf(value).slice(0, precision);
  if (conversion === 'c') return characterOf(value);
  if ('dxo'.includes(conversion)) return typeof value === 'bigint' ? formatInteger(value, specifier) : undefined;
  return typeof value === 'number' ? formatDouble(value, specifier) : undefined;
}

function characterOf(value: FormatArgument): string | undefined {
  // Java's characters, such as the result of charAt, are strings of one unit here.
  if (typeof value === 'string') return value.length === 1 ? value : undefined;
  return typeof value === 'bigint' && value >= 0 && value <= 0x10ffff ? String.fromCodePoint(Number(value)) : undefined;
}

function textOf(value: FormatArgument): string {
  return typeof value === 'number' ? doubleText(value) : String(value);
}

function pad(text: string, { flags, width }: Specifier): string {
  return flags.includes('-') ? text.padEnd(width) : text.padStart(width);
}

function mismatch(written: string, conversion: string, value: FormatArgument): string {
  const start = `"${written}" cannot format the`;
  if (typeof value === 'number') return `${start} decimal ${doubleText(value)}; use %.0f, or its intValue()`;
  if (typeof value !== 'bigint') return `${start} ${typeof value} "${value}"; use %s`;
  return `${start} integer ${value}; use %d${conversion === 'c' ? '' : ', or its doubleValue()'}`;
}
