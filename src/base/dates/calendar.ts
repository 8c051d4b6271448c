export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** How a language counts the weeks of a year or a month. */
export interface WeekRule {
  /** From 1 for Monday to 7 for Sunday. */
  readonly firstDay: number;
  /** The fewest days that the first week may have. */
  readonly minimalDays: number;
}

/** Midnight of a day, on a clock that shows UTC. Unlike `Date.UTC`, it leaves the years 0 to 99 alone. */
export function startOfDay(year: number, month: number, day: number): number {
  return year >= 100 ? Date.UTC(year, month - 1, day) : new Date(0).setUTCFullYear(year, month - 1, day);
}

export function daysInMonth(year: number, month: number): number {
  return (startOfDay(year, month + 1, 1) - startOfDay(year, month, 1)) / DAY;
}

/** From 1 for Monday to 7 for Sunday. */
export function weekdayOf(wall: Date): number {
  return wall.getUTCDay() || 7;
}

export function dayOfYear(wall: Date): number {
  return Math.floor((wall.getTime() - startOfDay(wall.getUTCFullYear(), 1, 1)) / DAY) + 1;
}

/** The days before a month's first week are in week 0. */
export function weekOfMonth(wall: Date, rule: WeekRule): number {
  return Math.floor((wall.getUTCDate() + daysToDecidingDay(wall, rule) - 1) / 7) + 1;
}

/** Around New Year, a week may belong to the year before or after. */
export function weekOfYear(wall: Date, rule: WeekRule): { year: number; week: number } {
  const deciding = new Date(wall.getTime() + daysToDecidingDay(wall, rule) * DAY);
  return { year: deciding.getUTCFullYear(), week: Math.ceil(dayOfYear(deciding) / 7) };
}

/** A week belongs to the year or month of one of its days: by the ISO rule, its Thursday. */
function daysToDecidingDay(wall: Date, { firstDay, minimalDays }: WeekRule): number {
  return 7 - minimalDays - ((weekdayOf(wall) - firstDay + 7) % 7);
}
