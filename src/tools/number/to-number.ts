import { isStringValue } from '../strings.js';
import { numericValue } from '../values.js';
import { parseNumber } from './number-format.js';

/**
 * A number as it is, the number that a string starts with, or null. Unless a language is given, strings are read as
 * English, so that `"1.5"` in a site's data is the same number in every translation.
 */
export function toNumber(value: unknown, format = 'number', language = 'en'): unknown {
  if (numericValue(value) !== undefined) return value;
  const number = isStringValue(value) ? parseNumber(String(value), format, language) : undefined;
  return number ?? null;
}
