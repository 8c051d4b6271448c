import { readInstant, readIsoInstant } from './read-instant.js';
import { type DateSettings, SiteDate } from './site-date.js';

export { DateError } from './date-error.js';

/** Reads a date in any common spelling. It throws a DateError for an ambiguous, impossible or unknown one. */
export function parseDate(text: string, settings: DateSettings): SiteDate {
  return new SiteDate(readInstant(text, settings), settings, text);
}

/** Reads `2024-03-01`, with an optional time and offset. Any other text, or an impossible date, gives undefined. */
export function parseIsoDate(text: string, settings: DateSettings): SiteDate | undefined {
  const instant = readIsoInstant(text, settings.timeZone);
  return instant === undefined ? undefined : new SiteDate(instant, settings, text);
}
