import { Fault } from '../diagnostics/fault.js';
import { type Entry, withFields } from './model.js';

const WHOLE_SECONDS = /^\d+$/;

/** The time that dates are compared with. A reproducible build sets it in `SOURCE_DATE_EPOCH`. */
export function now(): number {
  const seconds = process.env.SOURCE_DATE_EPOCH ?? '';
  return WHOLE_SECONDS.test(seconds) ? Number(seconds) * 1000 : Date.now();
}

/** For `future: false`: makes drafts of the pages that are dated after now. */
export function withScheduledAsDrafts(entries: readonly Entry[]): Entry[] {
  const given = process.env.SOURCE_DATE_EPOCH;
  if (given && !WHOLE_SECONDS.test(given)) {
    throw new Fault('invalid-config', `SOURCE_DATE_EPOCH must be whole seconds since 1970, not "${given}".`, {
      hint: 'Set it to a number such as 1735689600, or unset it to use the clock.',
    });
  }
  const time = now();
  return entries.map((entry) => (entry.date && entry.date.time > time ? withFields(entry, { draft: true }) : entry));
}
