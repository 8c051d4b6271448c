import { localesFor } from '../../base/dates/settings.js';
import { memoizeGlobally } from '../../base/lazy.js';

/** Negative, zero or positive, as the first text comes before the second, with it or after it. */
export type TextOrder = (a: string, b: string, ignoresCase: boolean) => number;

/** By character codes, as Java has it. */
export const JAVA_ORDER: TextOrder = (a, b, ignoresCase) => {
  const [first, second] = ignoresCase ? [a.toLowerCase(), b.toLowerCase()] : [a, b];
  return Number(first > second) - Number(first < second);
};

/** A collator is slow to make, so it waits for the first two texts. */
const collatorFor = memoizeGlobally(
  (language: string) => new Intl.Collator(localesFor(language), { numeric: true, sensitivity: 'accent' }),
);

/** As a dictionary of that language has it, with "Part 2" before "Part 10" as in a site's own lists. */
export function orderIn(language: string): TextOrder {
  return (a, b, ignoresCase) => collatorFor(language).compare(a, b) || (ignoresCase ? 0 : JAVA_ORDER(a, b, false));
}
