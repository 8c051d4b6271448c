// Where no overload of a built-in method takes the arguments as they are, Velocity 2 converts them.
import { ValueError } from '../errors.js';
import { BigDecimal } from '../values/big-decimal.js';
import { asNumeric, castToInteger, integer, isInteger } from '../values/numbers.js';
import { asString, Character } from '../values/strings.js';
import { textOrNull } from '../values/text.js';
import { callMethod } from './lookup.js';
import { type Member, parameterAt, takesCount } from './member.js';
import { fitsType, NO_MEMBER } from './method-table.js';
import { parseDouble, parseInteger } from './number-methods.js';
import { methodMembers } from './reflection.js';

/** Undefined where there is no such conversion. It is lazy since it may fail, which counts only for the chosen overload. */
type Converter = (value: unknown) => (() => unknown) | undefined;

/** By parameter type. */
const CONVERTERS: Readonly<Record<string, Converter>> = {
  int: (value) => toInteger(value, 32),
  long: (value) => toInteger(value, 64),
  double: (value) => fromText(value, parseDouble),
  boolean: (value) =>
    fromText(value, (text) => text.toLowerCase() === 'true') ??
    (value instanceof Character
      ? () => value.text !== '\0'
      : asNumeric(value) === undefined
        ? undefined
        : () => Number(value) !== 0),
  String: (value) => () => textOrNull(value),
  BigDecimal: (value) => {
    const number = asNumeric(value);
    if (number === undefined)
      return fromText(value, (text) => BigDecimal.parse(text) ?? fail(`"${text.slice(0, 40)}" is not a number.`));
    return () => (isInteger(number) ? new BigDecimal(BigInt(number), 0) : BigDecimal.of(number));
  },
};

/** Java declares the text parameters of these as CharSequence, to which nothing is converted. */
const TAKE_CHAR_SEQUENCES = new Set(['contains', 'contentEquals', 'replace', 'join']);

/** Like `callMethod`, with conversions. As in Velocity, there is no such method if two overloads would need them. */
export function callConverting(target: unknown, name: string, args: readonly unknown[]): unknown {
  const result = callMethod(target, name, args);
  if (result !== NO_MEMBER || TAKE_CHAR_SEQUENCES.has(name)) return result;
  const [only, another] = methodMembers(target, name)
    .map((member) => conversionsFor(member, args))
    .filter((conversions) => conversions !== undefined);
  return only && !another
    ? callMethod(
        target,
        name,
        only.map((convert) => convert()),
      )
    : NO_MEMBER;
}

function conversionsFor(member: Member, args: readonly unknown[]): (() => unknown)[] | undefined {
  if (!takesCount(member, args.length)) return undefined;
  const conversions = args.map((arg, index) => {
    const { name } = parameterAt(member, index)!.type;
    return fitsType(name, arg) ? () => arg : arg === null ? undefined : CONVERTERS[name]?.(arg);
  });
  return conversions.every((convert) => convert !== undefined) ? conversions : undefined;
}

function fromText(value: unknown, parse: (text: string) => unknown): (() => unknown) | undefined {
  const text = asString(value);
  return text === undefined ? undefined : () => parse(text);
}

/** A double loses its fraction, but an exact decimal must have none. */
function toInteger(value: unknown, bits: 32 | 64): (() => unknown) | undefined {
  if (typeof value === 'boolean') return () => Number(value);
  const number = asNumeric(value);
  if (number === undefined) return fromText(value, (text) => parseInteger(text, 10, bits));
  return () => {
    const exact = number instanceof BigDecimal ? integer(number.withScale(0).unscaled) : number;
    const isInRange = !(Number(exact) < -(2 ** (bits - 1)) || Number(exact) > 2 ** (bits - 1) - 1);
    return isInRange ? castToInteger(exact, bits) : fail(`${textOrNull(value)} does not fit in ${bits} bits.`);
  };
}

function fail(message: string): never {
  throw new ValueError(message);
}
