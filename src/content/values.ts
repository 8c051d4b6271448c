import { parseIsoDate } from '../dates/parse-date.js';
import type { DateSettings } from '../dates/site-date.js';
import { type Report, warning } from '../diagnostics/diagnostic.js';
import type { SourceText } from '../diagnostics/source-text.js';
import { Bare, type Parsed } from './formats/parsed.js';
import { frozenMapping } from './mappings.js';
import { readNumber } from './numbers.js';

export interface ValueContext {
  readonly source: SourceText;
  readonly settings: DateSettings;
  readonly report: Report;
}

const WORDS = new Map<string, boolean | null>([
  ...['true', 'True', 'TRUE'].map((word) => [word, true] as const),
  ...['false', 'False', 'FALSE'].map((word) => [word, false] as const),
  ...['null', 'Null', 'NULL', '~'].map((word) => [word, null] as const),
]);

/** Close enough to a date to be a slip, which a part number such as 1234-56-78 is not. */
const MEANT_AS_DATE = /^(?:19|20)\d\d-[01]\d-[0-3]\d(?:[T ]\d\d:\d\d(?::[\d.]+)?(?:Z|[+-][\d:]+)?)?$/;

/** What templates see of a parsed file: deep-frozen, and by the same rules for every format. */
export function toValue(parsed: Parsed, context: ValueContext): unknown {
  if (typeof parsed === 'string') return Object.freeze(parseIsoDate(parsed, context.settings)) ?? parsed;
  if (parsed instanceof Bare) return bareValue(parsed.text, context);
  if (Array.isArray(parsed)) return Object.freeze(parsed.map((item) => toValue(item, context)));
  if (!(parsed instanceof Map)) return parsed;
  return frozenMapping(Array.from(parsed, ([key, value]) => [key, toValue(value, context)] as const));
}

function bareValue(text: string, { source, settings, report }: ValueContext): unknown {
  if (WORDS.has(text)) return WORDS.get(text);
  const value = readNumber(text) ?? Object.freeze(parseIsoDate(text, settings));
  if (value === undefined && MEANT_AS_DATE.test(text)) {
    const at = source.at(Math.max(0, source.text.indexOf(text)), text.length);
    report(warning(`There is no such date as ${text}, so it was read as text.`, { at, hint: 'Correct the date.' }));
  }
  return value ?? text;
}
