import { isStringValue } from '../strings.js';
import { warnIfMisread, warnOfUnreadNumber } from '../unread-text.js';
import { numericValue } from '../values.js';
import { parseNumber } from './number-format.js';

/**
 * A number as it is, the number that a string starts with, or null. Unless a language is given, strings are read as
 * English, so that `"1.5"` in a site's data is the same number in every translation.
 */
export function toNumber(value: unknown, format?: string, language = 'en'): unknown {
  if (numericValue(value) !== undefined) return value;
  const number = isStringValue(value) ? parseNumber(String(value), format ?? 'number', language) : undefined;
  if (number !== undefined && format === undefined) warnIfMisread(String(value), number);
  return number ?? null;
}

/** An argument that is formatted or computed with. Text that is no number gets a warning. */
export function operand(value: unknown): number | bigint | undefined {
  const number = numericValue(toNumber(value));
  if (number === undefined && isStringValue(value)) warnOfUnreadNumber(String(value));
  return number;
}
