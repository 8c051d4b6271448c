import { memoizeGlobally } from '../lazy.js';
import { GREGORIAN } from './names.js';
import { formatPattern, type Moment } from './pattern.js';
import { isAmericanEnglish, localesFor } from './settings.js';
import { fixedZoneName } from './zone.js';

type Style = 'short' | 'medium' | 'long' | 'full';

const STYLE = /^(short|medium|long|full|default|iso)(?:_(date|time|datetime))?$/i;
const ENGLISH_DATE = { short: 'M/d/yy', medium: 'MMM d, y', long: 'MMMM d, y', full: 'EEEE, MMMM d, y' };
const ENGLISH_TIME = { short: 'h:mm a', medium: 'h:mm:ss a', long: 'h:mm:ss a z', full: 'h:mm:ss a zzzz' };

/** Whether this is `short`, `medium`, `long`, `full`, `default` or `iso`, with no suffix. */
export function isBareStyle(format: string): boolean {
  return STYLE.test(format) && !format.includes('_');
}

/** Formats by a pattern, or by a style: `long` or `long_date`, `long_time`, `long_datetime` and so on. */
export function formatMoment(moment: Moment, format: string): string {
  const style = styleOf(format);
  if (style === null) return formatPattern(moment, format);
  const { name, parts } = style;
  if (name === 'iso') return formatPattern(moment, isoPattern(moment, parts));
  if (isAmericanEnglish(moment.language)) return formatPattern(moment, englishPattern(name as Style, parts));
  // Versions of Node differ in the space that they put before AM and PM.
  return formatByIntl(moment, name, parts).replaceAll('\u202f', ' ');
}

function formatByIntl({ instant, wall, timeZone, language }: Moment, style: string, parts = 'date'): string {
  const zoneName = fixedZoneName(timeZone);
  const formatter = formatterFor([style, parts, zoneName ? 'UTC' : timeZone, language].join(' '));
  if (zoneName === undefined) return formatter.format(instant);
  // Node 20 takes no offset for a zone, so it formats what the clocks show, and the zone's name is replaced.
  return formatter
    .formatToParts(wall)
    .map(({ type, value }) => (type === 'timeZoneName' ? zoneName : value))
    .join('');
}

const styleOf = memoizeGlobally((format: string) => {
  const match = STYLE.exec(format);
  return match && { name: match[1]!.toLowerCase().replace('default', 'medium'), parts: match[2]?.toLowerCase() };
});

function isoPattern({ wall }: Moment, parts: string | undefined): string {
  if (parts === 'date') return 'yyyy-MM-dd';
  if (parts === 'time') return 'HH:mm:ss';
  return wall.getUTCMilliseconds() === 0 ? "yyyy-MM-dd'T'HH:mm:ssXXX" : "yyyy-MM-dd'T'HH:mm:ss.SSSXXX";
}

function englishPattern(style: Style, parts = 'date'): string {
  if (parts !== 'datetime') return (parts === 'date' ? ENGLISH_DATE : ENGLISH_TIME)[style];
  return ENGLISH_DATE[style] + (style === 'long' || style === 'full' ? " 'at' " : ', ') + ENGLISH_TIME[style];
}

const formatterFor = memoizeGlobally((key: string) => {
  const [style, parts, timeZone, language] = key.split(' ') as [Style, string, string, string];
  return new Intl.DateTimeFormat(localesFor(language), {
    ...GREGORIAN,
    timeZone,
    dateStyle: parts === 'time' ? undefined : style,
    timeStyle: parts === 'date' ? undefined : style,
  });
});
