import { checkPatternLength } from '../../../base/dates/pattern.js';
import { isBareStyle } from '../../../base/dates/styles.js';
import { SiteDate } from '../../../content/site-date.js';
import { formatNumber } from '../number/number-format.js';
import { numericValue } from '../values.js';

/** A message's own text, or what one of its `{…}` gave. */
export type MessagePart = string | { readonly value: unknown };

const TOKEN = /''|'((?:[^']|'')*)'?|\{(\d+)(?:,\s*(\w+)\s*(?:,((?:[^{}]|\{[^{}]*\})*))?)?\}|[^'{]+|\{/g;
const CHOICE = /^([^#<≤]+)([#<≤])([^]*)$/;

/** Java's `MessageFormat`: `{0}`, `{0,number,#.0}`, `{0,date,long}`, `{0,time}` and `{0,choice,0#none|0<some}`. */
export function messageParts(pattern: string, args: readonly unknown[], language: string): MessagePart[] {
  checkPatternLength(pattern);
  return [...pattern.matchAll(TOKEN)].flatMap(([token, quoted, index, type, style]): MessagePart[] => {
    if (token === '{')
      throw new Error(`The message "${pattern}" has a { that is not like {0}; write '{' for the character`);
    if (index === undefined) return [(quoted ?? token).replaceAll("''", "'")];
    if (Number(index) >= args.length) return [`{${index}}`];
    const value = args[Number(index)];
    const number = numericValue(value);
    if (type === 'choice' && number !== undefined) return messageParts(choose(style ?? '', number), args, language);
    const shown = show(value, type, style?.trim(), language);
    if (shown === undefined) throw new Error(`"${token}" in the message "${pattern}" cannot show its argument`);
    return [{ value: shown }];
  });
}

function show(value: unknown, type: string | undefined, style: string | undefined, language: string): unknown {
  const number = numericValue(value);
  if (number !== undefined && (type ?? 'number') === 'number') return formatNumber(number, style ?? 'number', language);
  if (value instanceof SiteDate && (type === undefined || type === 'date' || type === 'time')) {
    const format = style ?? (type === undefined ? 'short' : 'medium');
    return value.format(isBareStyle(format) ? `${format}_${type ?? 'datetime'}` : format);
  }
  return type === undefined || value == null ? (value ?? null) : undefined;
}

/** The last choice whose limit the number has reached, or else the first. */
function choose(choices: string, number: number | bigint): string {
  const parsed = choices.split('|').map((choice) => {
    const [, limit, relation, text] = CHOICE.exec(choice) ?? [];
    if (text === undefined) throw new Error(`The choice "${choice}" needs a limit, as in 1#one or 1<many`);
    return { text, reached: relation === '<' ? number > Number(limit) : number >= Number(limit) };
  });
  return (parsed.findLast(({ reached }) => reached) ?? parsed[0]!).text;
}
