import { WrittenNumber } from '../vtl/host.js';

const DIGITS = String.raw`\d+(?:_\d+)*`;
const INTEGER = new RegExp(`^[+-]?${DIGITS}$`);
const DECIMAL = new RegExp(String.raw`^[+-]?(?:${DIGITS}(?:\.${DIGITS})?|\.\d+)(?:[eE][+-]?\d+)?$`);
const WITH_RADIX = /^0(?:x[\da-fA-F]+(?:_[\da-fA-F]+)*|o[0-7]+(?:_[0-7]+)*|b[01]+(?:_[01]+)*)$/;

/** The number that `typed` spells, if any. It is a WrittenNumber unless a plain one would print the same. */
export function readNumber(
  typed: string,
  spelling: string = typed,
  isCode?: boolean,
): number | WrittenNumber | undefined {
  const isInteger = INTEGER.test(spelling) || WITH_RADIX.test(spelling);
  if (!isInteger && !DECIMAL.test(spelling)) return undefined;
  const digits = spelling.replaceAll('_', '');
  const value = Number(digits);
  if (isInteger && !Number.isSafeInteger(value)) return written(typed, BigInt(digits), true, isCode);
  if (!Number.isFinite(value)) return undefined;
  const printsAsTyped = String(value) === typed && (isInteger || printsWithoutExponent(value));
  return printsAsTyped ? value : written(typed, value, isInteger, isCode);
}

/** Templates print doubles as Java does, which turns to `1.0E-4` outside this range. */
function printsWithoutExponent(value: number): boolean {
  return Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7;
}

function written(text: string, value: number | bigint, isInteger: boolean, isCode?: boolean): WrittenNumber {
  return Object.freeze(new WrittenNumber(text, value, isInteger, isCode));
}
