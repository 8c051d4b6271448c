import { type Instant, readInstant, readIsoInstant } from '../base/dates/read-instant.js';
import { type DateSettings, SiteDate } from './site-date.js';

export { DateError } from '../base/dates/date-error.js';

/**
 * Reads a date in any common spelling, which then prints as `typed`. It throws a DateError for an ambiguous, impossible
 * or unknown one.
 */
export function parseDate(text: string, settings: DateSettings, typed = text): SiteDate {
  return dateAt(readInstant(text, settings), settings, typed);
}

/** Reads `2024-03-01`, with an optional time and offset. Any other text, or an impossible date, gives undefined. */
export function parseIsoDate(text: string, settings: DateSettings, typed = text): SiteDate | undefined {
  const instant = readIsoInstant(text, settings.timeZone);
  return instant && dateAt(instant, settings, typed);
}

function dateAt({ time, timeZone }: Instant, settings: DateSettings, typed: string): SiteDate {
  return new SiteDate(
    time,
    timeZone === settings.timeZone ? settings : { timeZone, language: settings.language },
    typed,
  );
}
