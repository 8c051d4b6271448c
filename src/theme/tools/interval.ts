import { DAY, HOUR, MINUTE } from '../../base/dates/calendar.js';
import { declareMembers } from '../../vtl/host.js';

/** As in VelocityTools, a month is always 30 days and a year 365. */
const UNITS = {
  year: 365 * DAY,
  month: 30 * DAY,
  week: 7 * DAY,
  day: DAY,
  hour: HOUR,
  minute: MINUTE,
  second: 1000,
  millisecond: 1,
};

/** Puts an amount such as `3 days` into words, given whether it is negative, zero or positive. */
export type Wording = (amount: string, sign: number) => string;

export const SIGNED: Wording = (amount, sign) => (sign < 0 ? `-${amount}` : amount);

export const RELATIVE: Wording = (amount, sign) =>
  sign === 0 ? 'same time' : `${amount} ${sign < 0 ? 'earlier' : 'later'}`;

export const FROM_NOW: Wording = (amount, sign) => {
  if (amount === '1 day') return sign < 0 ? 'yesterday' : 'tomorrow';
  return sign === 0 ? 'now' : `${amount} ${sign < 0 ? 'ago' : 'away'}`;
};

/** The time from one date to another. It prints in English, in its largest unit. */
export class Interval {
  readonly #millis: number;
  readonly #wording: Wording;

  constructor(millis: number, wording: Wording) {
    this.#millis = millis;
    this.#wording = wording;
  }

  get(units: unknown): number | null {
    const size = Object.entries(UNITS).find(([unit]) => `${unit}s` === units)?.[1];
    return size === undefined ? null : Math.trunc(this.#millis / size) + 0;
  }

  get full(): string {
    return this.#inWords(Infinity);
  }

  toString(): string {
    return this.#inWords(1);
  }

  #inWords(unitCount: number): string {
    let rest = Math.abs(this.#millis);
    const amounts = Object.entries(UNITS).flatMap(([unit, size]) => {
      const count = Math.floor(rest / size);
      rest %= size;
      return count === 0 ? [] : `${count} ${unit}${count === 1 ? '' : 's'}`;
    });
    return this.#wording(amounts.slice(0, unitCount).join(' ') || '0 milliseconds', Math.sign(this.#millis));
  }
}

declareMembers(Interval, {
  'get(String units): long?': 'The whole interval in one unit: years, months, and so on down to milliseconds.',
  'full: SafeText': 'The interval in every unit, such as 1 day 2 hours.',
});
